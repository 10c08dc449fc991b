#include "server/cli/compare/compare_report.h"

#include "core/text/utf8.h"

namespace nearmiss::cli {

std::string_view EditName(EditKind kind) {
  switch (kind) {
    case EditKind::kMatch:
      return "match";
    case EditKind::kSubstitute:
      return "substitute";
    case EditKind::kDelete:
      return "delete";
    case EditKind::kInsert:
      return "insert";
    case EditKind::kSwap:
      return "swap";
    case EditKind::kReplace:
      break;
  }
  return "replace";
}

std::optional<std::string> MeasuredString(const CompareReport& report, const Alignment& alignment) {
  const bool is_supersequence = report.metric == Metric::kScs;
  if (!is_supersequence && report.metric != Metric::kLcs && report.metric != Metric::kLcf) {
    return std::nullopt;
  }
  std::string text;
  ForEachColumn(alignment, report.a, report.b, [&](const AlignedColumn& column) {
    if (is_supersequence || column.a == column.b) {
      AppendUtf8(column.a == kGap ? column.b : column.a, text);
    }
  });
  return text;
}

std::string Utf8Of(std::u32string_view text, Span span) {
  return EncodeUtf8(text.substr(span.begin, span.size()));
}

}  // namespace nearmiss::cli

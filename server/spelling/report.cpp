#include "server/spelling/report.h"

#include "core/text/normalize.h"
#include "core/text/strings.h"

namespace nearmiss::spelling {

std::string_view NameOf(ReportKind kind) {
  switch (kind) {
    case ReportKind::kLikelyTypo:
      return "likely-typo";
    case ReportKind::kUnknownWord:
      return "unknown-word";
    case ReportKind::kForbidden:
      break;
  }
  return "forbidden";
}

std::string MessageOf(const Report& report, std::string_view word) {
  const std::string quoted = Concat("\"", word, "\"");
  const std::string best =
      report.suggestions.empty() ? "" : Concat("\"", report.suggestions.front(), "\"");
  if (report.kind == ReportKind::kForbidden) {
    return Concat(quoted, " is forbidden", best.empty() ? "" : "; write ", best);
  }
  switch (report.fault) {
    case Fault::kWordChoice:
      return Concat(quoted, " looks wrong here; did you mean ", best, "?");
    case Fault::kRepeatedWord:
      return Concat(quoted, " repeats the last word of the line before");
    case Fault::kUnknownName:
      return Concat(quoted, " is not in the code; did you mean ", best, "?");
    case Fault::kSpelling:
      break;
  }
  if (report.IsClear()) return Concat(quoted, " should be ", best);
  return Concat(quoted, report.kind == ReportKind::kLikelyTypo ? " looks misspelt" : " is unknown",
                best.empty() ? "" : Concat("; did you mean ", best, "?"));
}

std::string WhyUnclear(const Report& report) {
  if (report.doubt == Doubt::kWord) return "it may be right as it is; use --interactive";
  if (report.suggestions.size() < 2) return "no clear correction; use --interactive";
  return Concat("no clear correction: \"", report.suggestions[1],
                "\" may be meant too; use --interactive");
}

std::string ListEntryFor(std::string_view word) {
  const std::size_t gap = word.find_first_of(" \t");
  if (gap == std::string_view::npos) return NormalKey(word, Case::kRespect);
  return NormalKey(Concat(word.substr(0, gap), " ", word.substr(word.find_last_of(" \t") + 1)),
                   Case::kRespect);
}

}  // namespace nearmiss::spelling

#include "server/base/json/json.h"
#include "server/cli/compare/compare_report.h"

namespace nearmiss::cli {
namespace {

base::Json EditsJson(const CompareReport& report, const Alignment& alignment) {
  base::Json edits = base::Json::Array();
  ForEachChange(alignment, [&](EditKind kind, Span a, Span b) {
    edits.Push(base::Json::Object({{"op", EditName(kind)},
                                   {"a_start", a.begin + 1},
                                   {"b_start", b.begin + 1},
                                   {"from", Utf8Of(report.a, a)},
                                   {"to", Utf8Of(report.b, b)}}));
  });
  return edits;
}

void AddAlignment(const CompareReport& report, const Alignment& alignment, base::Json& line) {
  const AlignedRows rows = RowsOf(alignment, report.a, report.b);
  line.Set("a", rows.a).Set("b", rows.b).Set("cigar", CigarOf(alignment, report.a, report.b));
  line.Set("a_start", alignment.a.begin + 1).Set("a_end", alignment.a.end + 1);
  line.Set("b_start", alignment.b.begin + 1).Set("b_end", alignment.b.end + 1);
  line.Set("edits", EditsJson(report, alignment));
  if (const auto text = MeasuredString(report, alignment)) line.Set("text", *text);
}

void AddMatrix(const Matrix& matrix, base::Json& line) {
  base::Json rows = base::Json::Array();
  base::Json optimal_cells = base::Json::Array();
  for (std::size_t row = 0; row < matrix.size(); ++row) {
    base::Json values = base::Json::Array();
    for (std::size_t column = 0; column < matrix[row].size(); ++column) {
      const auto& [value, is_on_optimal_path] = matrix[row][column];
      if (is_on_optimal_path) optimal_cells.Push(base::Json::Array({row, column}));
      values.Push(value ? base::Json::FromText(NumberText(*value)) : base::Json());
    }
    rows.Push(values);
  }
  line.Set("matrix", rows).Set("optimal_cells", optimal_cells);
}

}  // namespace

void AppendComparisonJson(const CompareReport& report, const Comparison& comparison,
                          std::string& out) {
  base::Json line = base::Json::Object({{"value", comparison.value}});
  if (comparison.alignment) AddAlignment(report, *comparison.alignment, line);
  if (report.counts)
    line.Set("optimal_alignments", report.counts->optimal)
        .Set("all_alignments", report.counts->all);
  if (report.matrix) AddMatrix(*report.matrix, line);
  if (report.has_cost_file) line.Set("is_metric", !report.metric_violation);
  if (report.metric_violation) line.Set("counter_example", *report.metric_violation);
  line.AppendLine(out);
}

}  // namespace nearmiss::cli

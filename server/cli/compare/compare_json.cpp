#include "absl/strings/str_join.h"
#include "core/text/strings.h"
#include "server/cli/compare/compare_report.h"
#include "server/cli/output/json_line.h"

namespace nearmiss {
namespace {

std::string EditsJson(const CompareReport& report, const Alignment& alignment) {
  std::string json = "[";
  ForEachChange(alignment, [&](EditKind kind, Span a, Span b) {
    if (json.size() > 1) json += ',';
    JsonLine(json)
        .Text("op", EditName(kind))
        .Integer("a_start", a.begin + 1)
        .Integer("b_start", b.begin + 1)
        .Text("from", Utf8Of(report.a, a))
        .Text("to", Utf8Of(report.b, b))
        .Close();
  });
  return json + "]";
}

void AddAlignment(const CompareReport& report, const Alignment& alignment, JsonLine& line) {
  const AlignedRows rows = RowsOf(alignment, report.a, report.b);
  line.Text("a", rows.a).Text("b", rows.b).Text("cigar", CigarOf(alignment, report.a, report.b));
  line.Integer("a_start", alignment.a.begin + 1).Integer("a_end", alignment.a.end + 1);
  line.Integer("b_start", alignment.b.begin + 1).Integer("b_end", alignment.b.end + 1);
  line.Raw("edits", EditsJson(report, alignment));
  if (const auto text = MeasuredString(report, alignment)) line.Text("text", *text);
}

void AddMatrix(const Matrix& matrix, JsonLine& line) {
  std::vector<std::string> rows;
  std::vector<std::string> optimal_cells;
  for (const std::vector<MatrixCell>& cells : matrix) {
    std::vector<std::string> values;
    for (const auto& [value, is_on_optimal_path] : cells) {
      if (is_on_optimal_path)
        optimal_cells.push_back(Concat("[", rows.size(), ",", values.size(), "]"));
      values.push_back(value ? NumberText(*value) : "null");
    }
    rows.push_back(Concat("[", absl::StrJoin(values, ","), "]"));
  }
  line.Raw("matrix", Concat("[", absl::StrJoin(rows, ","), "]"));
  line.Raw("optimal_cells", Concat("[", absl::StrJoin(optimal_cells, ","), "]"));
}

}  // namespace

void AppendComparisonJson(const CompareReport& report, const Comparison& comparison,
                          std::string& out) {
  JsonLine line(out);
  line.Number("value", comparison.value);
  if (comparison.alignment) AddAlignment(report, *comparison.alignment, line);
  if (report.counts) {
    line.Text("optimal_alignments", report.counts->optimal)
        .Text("all_alignments", report.counts->all);
  }
  if (report.matrix) AddMatrix(*report.matrix, line);
  if (report.has_cost_file) line.Bool("is_metric", !report.metric_violation);
  if (report.metric_violation) line.Text("counter_example", *report.metric_violation);
  line.End();
}

}  // namespace nearmiss

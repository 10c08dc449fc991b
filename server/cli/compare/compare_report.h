#pragma once
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "core/compare/compare.h"

namespace nearmiss::cli {

// What `compare` prints beside each Comparison.
struct CompareReport {
  std::u32string_view a;
  std::u32string_view b;
  Metric metric = Metric::kOsa;
  std::optional<AlignmentCounts> counts = {};
  std::optional<Matrix> matrix = {};
  bool has_cost_file = false;
  std::optional<std::string> metric_violation = {};
};

void AppendComparisonJson(const CompareReport& report, const Comparison& comparison,
                          std::string& out);

// The value, the counts and the matrix.
void AppendComparisonSummary(const CompareReport& report, double value, std::string& out);
// The rows, wrapped to `width`, and the edit script.
void AppendAlignmentText(const CompareReport& report, const Alignment& alignment, std::size_t width,
                         std::string& out);

// The parts that both formats share.

std::string_view EditName(EditKind kind);

// For lcs, scs and lcf, the string whose length is the value.
std::optional<std::string> MeasuredString(const CompareReport& report, const Alignment& alignment);

// Calls visit(kind, span of A, span of B) for each edit that changes something.
template <typename Visit>
void ForEachChange(const Alignment& alignment, Visit visit) {
  Span a{alignment.a.begin, alignment.a.begin};
  Span b{alignment.b.begin, alignment.b.begin};
  for (const Edit& edit : alignment.edits) {
    a = {a.end, a.end + edit.a_size};
    b = {b.end, b.end + edit.b_size};
    if (edit.kind != EditKind::kMatch) visit(edit.kind, a, b);
  }
}

std::string Utf8Of(std::u32string_view text, Span span);

}  // namespace nearmiss::cli

#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/compare/compare.h"
#include "core/distance/unit_edits.h"

namespace nearmiss {

// A comparison as the search for a cheapest path through an edit graph. kQgram is none.
struct Problem {
  // Checks that the metric, the mode and the strings go together.
  static absl::StatusOr<Problem> Pose(std::u32string_view a, std::u32string_view b,
                                      const CompareOptions& options);

  [[nodiscard]] double ValueOf(Cost cost) const { return ToNumber(is_maximum ? -cost : cost); }

  std::u32string_view a;
  std::u32string_view b;
  Metric metric = Metric::kOsa;
  Mode mode = Mode::kGlobal;
  Costs costs = {};
  bool is_maximum = false;  // The value is the negated cost.
  // Set if the cheapest paths are those with the fewest of these edits.
  std::optional<UnitEdits> unit_edits = {};
};

struct Solution {
  Cost cost = 0;
  std::optional<Alignment> alignment;
};

absl::StatusOr<Solution> Solve(const Problem& problem, CompareAlgorithm algorithm,
                               bool with_alignment);

// Solve for the algorithms that sweep the edit graph; kAuto chooses among those.
absl::StatusOr<Solution> SolveOnGraph(const Problem& problem, CompareAlgorithm algorithm,
                                      bool with_alignment);

// The nodes that a CostTable may hold: 1 GB.
inline constexpr std::uint64_t kMaxTableNodes = std::uint64_t{1} << 27;

// "`job` needs N cells, over the limit of L; `advice`".
absl::Status TooManyCells(std::string_view job, std::uint64_t cells, std::uint64_t limit,
                          std::string_view advice);

}  // namespace nearmiss

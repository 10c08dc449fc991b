#pragma once
#include <optional>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/compare/compare.h"
#include "core/distance/unit_edits.h"

namespace nearmiss {

// A comparison, restated as finding the cheapest path through an edit graph. Not for kQgram.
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

}  // namespace nearmiss

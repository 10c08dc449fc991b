#pragma once
#include <string_view>

#include "absl/status/statusor.h"
#include "core/align/costs.h"

namespace nearmiss::cli {

// Reads the format that docs/algorithms.md describes. An error starts with the line's number.
absl::StatusOr<Costs> ParseCostFile(std::string_view text);

// InvalidArgument unless 0 <= number <= kMaxEditCost.
absl::StatusOr<Cost> CheckedCost(double number);

}  // namespace nearmiss::cli

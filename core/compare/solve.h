#pragma once
#include <cstdint>
#include <optional>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/compare/compare.h"
#include "core/compare/problem.h"

namespace nearmiss {

struct Solution {
  Cost cost = 0;
  std::optional<Alignment> alignment;
};

absl::StatusOr<Solution> Solve(const Problem& problem, CompareAlgorithm algorithm,
                               bool with_alignment);

// Solve for the costs that have no method of their own; kAuto chooses among the general ones.
absl::StatusOr<Solution> SolveOnGraph(const Problem& problem, CompareAlgorithm algorithm,
                                      bool with_alignment);

// The nodes that a CostTable may hold: 1 GB.
inline constexpr std::uint64_t kMaxTableNodes = std::uint64_t{1} << 27;

// "`job` needs N cells, over the limit of L; `advice`".
absl::Status TooManyCells(std::string_view job, std::uint64_t cells, std::uint64_t limit,
                          std::string_view advice);

}  // namespace nearmiss

#pragma once
#include <string_view>
#include <vector>

#include "core/align/alignment.h"
#include "core/align/costs.h"

// Plain references for alignments, which share no code with the edit graph.
namespace nearmiss::testing {

// The cost of the edits, or kInfiniteCost if they do not turn the alignment's part of `a` into its
// part of `b` or are not allowed.
Cost ReferenceCostOf(const Alignment& alignment, std::u32string_view a, std::u32string_view b,
                     const Costs& costs);

// The cheapest of all alignments, found by trying each. For a few characters only.
struct Optimum {
  Cost cost = kInfiniteCost;
  std::vector<Alignment> alignments;
};
Optimum BruteForceOptimum(std::u32string_view a, std::u32string_view b, const Costs& costs,
                          Mode mode);

// The least cost of a global alignment, by a table that tries every length of gap. Damerau's swaps
// are by Lowrance and Wagner's recurrence, with gaps on both sides.
Cost ReferenceLeastCost(std::u32string_view a, std::u32string_view b, const Costs& costs);

}  // namespace nearmiss::testing

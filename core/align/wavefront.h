#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/align/alignment.h"
#include "core/align/costs.h"
#include "core/align/wavefront_moves.h"

namespace nearmiss {

struct WavefrontQuery {
  bool with_alignment = true;
  std::uint64_t max_cells = UINT64_MAX;
  // For the traceback a few fronts are kept at this distance, and the rest are computed again.
  std::int64_t checkpoint_spacing = 2048;
};

struct WavefrontResult {
  Cost cost = 0;
  std::optional<Alignment> alignment;
};

// The diagonal method for edits of different costs: each level of cost has a front, the last row
// that it reaches on each diagonal. Aligns all of `a` with all of `b`, which have under 2^30
// characters. For a result of s levels it takes O(s^2 + |a|) time unless the strings are periodic.
// Empty if the fronts, and the matches between them, pass the query's number of cells.
std::optional<WavefrontResult> AlignByWavefronts(std::u32string_view a, std::u32string_view b,
                                                 const WavefrontMoves& moves,
                                                 const WavefrontQuery& query = {});

}  // namespace nearmiss

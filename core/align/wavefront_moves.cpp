#include "core/align/wavefront_moves.h"

#include <algorithm>
#include <numeric>

namespace nearmiss {
namespace {

using enum WavefrontMove::Layer;

bool HasPlainGaps(const GapCosts& gap) {
  return gap.by_length.size() == 1 && IsFinite(gap.by_length[0]) && gap.by_length[0] >= gap.extend;
}

bool IsDamerau(const Costs& costs) {
  return costs.swaps_span_gaps && costs.match == 0 && costs.HasLinearGaps() &&
         costs.substitute == costs.swap && costs.deletion.extend == costs.swap &&
         costs.insertion.extend == costs.swap;
}

}  // namespace

std::optional<WavefrontMoves> WavefrontMoves::For(const Costs& costs) {
  if (costs.replacements || !HasPlainGaps(costs.deletion) || !HasPlainGaps(costs.insertion) ||
      (IsFinite(costs.swap) && !IsDamerau(costs))) {
    return std::nullopt;
  }
  // Every character pays half a match however it is aligned, so a move costs only what it adds to
  // that. Doubling keeps the halves whole.
  const auto excess = [&](Cost cost, Cost characters) {
    return 2 * cost - characters * costs.match;
  };
  if (excess(std::min(costs.deletion.extend, costs.insertion.extend), 1) <= 0 ||
      costs.substitute <= costs.match) {
    return std::nullopt;
  }
  WavefrontMoves moves;
  moves.match_ = costs.match;
  if (IsFinite(costs.substitute)) {
    moves.moves_.push_back({{EditKind::kSubstitute, 1, 1}, excess(costs.substitute, 2)});
  }
  moves.AddGap(kDeleting, excess(costs.deletion.Of(1), 1), excess(costs.deletion.extend, 1));
  moves.AddGap(kInserting, excess(costs.insertion.Of(1), 1), excess(costs.insertion.extend, 1));
  if (IsFinite(costs.swap)) moves.AddSpanningSwaps(excess(costs.swap, 4));

  for (const WavefrontMove& move : moves.moves_) {
    moves.doubled_level_ = std::gcd(moves.doubled_level_, move.levels);
    moves.layers_ = std::max(moves.layers_, std::size_t{1} + move.to);
  }
  for (WavefrontMove& move : moves.moves_) move.levels /= moves.doubled_level_;
  return moves.reach() <= kMaxLevels ? std::optional(moves) : std::nullopt;
}

void WavefrontMoves::AddGap(WavefrontMove::Layer layer, Cost open, Cost extend) {
  const Edit gap =
      layer == kDeleting ? Edit{EditKind::kDelete, 1, 0} : Edit{EditKind::kInsert, 0, 1};
  if (open == extend) {
    moves_.push_back({gap, open});
    return;
  }
  moves_.push_back({gap, open, kSettled, layer});
  moves_.push_back({gap, extend, layer, layer});
  moves_.push_back({{}, 0, layer, kSettled});
}

// A swap with a gap inside it opens on one of its halves, and closes on the other.
void WavefrontMoves::AddSpanningSwaps(Cost cost) {
  constexpr Edit kPair{EditKind::kSwap, 2, 2};
  moves_.push_back({kPair, cost, kSettled, kSettled, true, true});
  for (const WavefrontMove::Layer layer : {kDeleting, kInserting}) {
    const bool deletes = layer == kDeleting;
    const Edit gap = deletes ? Edit{EditKind::kSwap, 1, 0} : Edit{EditKind::kSwap, 0, 1};
    moves_.push_back({gap, cost, kSettled, layer, deletes, !deletes});
    moves_.push_back({gap, cost, layer, layer});
    moves_.push_back({kPair, cost, layer, kSettled, !deletes, deletes});
  }
}

std::int64_t WavefrontMoves::reach() const {
  return std::ranges::max(moves_, {}, &WavefrontMove::levels).levels;
}

std::uint64_t WavefrontMoves::CellsFor(std::size_t edits) const {
  std::int64_t per_edit = kMaxLevels;
  std::int64_t per_diagonal = 1;
  for (const WavefrontMove& move : moves_) {
    if (move.levels > 0) per_edit = std::min(per_edit, move.levels);
    if (move.shift() != 0 && move.from == move.to)
      per_diagonal = std::max(per_diagonal, move.levels);
  }
  const std::uint64_t levels = edits * per_edit;
  return levels * levels / per_diagonal;
}

}  // namespace nearmiss

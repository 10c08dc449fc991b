#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/align/alignment.h"
#include "core/align/costs.h"

namespace nearmiss {

// An edit, or a part of one, that leads from one front to a later one.
struct WavefrontMove {
  // In the last two, a gap is open. With Damerau's swaps it lies inside a swap.
  enum Layer : std::uint8_t { kSettled, kDeleting, kInserting };

  // How many diagonals it goes up.
  [[nodiscard]] std::int64_t shift() const { return std::int64_t{edit.b_size} - edit.a_size; }

  Edit edit;
  std::int64_t levels = 0;
  Layer from = kSettled;
  Layer to = kSettled;
  // The halves of a swap: A's next character must be the second of B's, or B's the second of A's.
  bool needs_a_crossing = false;
  bool needs_b_crossing = false;
};

// Costs in the form that the diagonal method needs: matches are free, and each other move costs a
// small whole number of levels.
class WavefrontMoves {
 public:
  static constexpr std::int64_t kMaxLevels = 64;

  // Empty unless the furthest point of a diagonal is always the best one to go on from. That holds
  // for Damerau's distance, and for linear and affine gaps without swaps or replacements.
  static std::optional<WavefrontMoves> For(const Costs& costs);

  // The moves into a layer come before those that leave it for free.
  [[nodiscard]] const std::vector<WavefrontMove>& all() const { return moves_; }
  [[nodiscard]] std::size_t layers() const { return layers_; }
  // The levels of the dearest move.
  [[nodiscard]] std::int64_t reach() const;

  // The cost of a global alignment of this many characters that ends at the level.
  [[nodiscard]] Cost CostOf(std::int64_t level, std::size_t characters) const {
    return (level * doubled_level_ + static_cast<Cost>(characters) * match_) / 2;
  }
  // About the fewest cells that fronts take to get through this many edits.
  [[nodiscard]] std::uint64_t CellsFor(std::size_t edits) const;

 private:
  void AddGap(WavefrontMove::Layer layer, Cost open, Cost extend);
  void AddSpanningSwaps(Cost cost);

  std::vector<WavefrontMove> moves_;
  std::size_t layers_ = 1;
  Cost doubled_level_ = 0;
  Cost match_ = 0;
};

}  // namespace nearmiss

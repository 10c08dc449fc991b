#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/distance/tile_grid.h"
#include "core/distance/unit_edits.h"

namespace nearmiss {

// The distance d of two non-empty strings by Myers's bit vectors, with a tile in each vector lane.
// Only tiles that a path within a bound can touch are computed, and the bound grows until it holds,
// as in Ukkonen's method. O((|a| + |b|) * (1 + d / 64)) time, O(|a| + |b|) space.
class TileBand {
 public:
  // Some minutes of work.
  static constexpr std::uint64_t kMaxTiles = std::uint64_t{1} << 31;

  enum class Goal { kDistance, kTraceback };

  TileBand(std::u32string_view a, std::u32string_view b, UnitEdits edits, Goal goal,
           std::size_t max_distance = SIZE_MAX);

  // Empty if it is over `max_distance`, or would take more than kMaxTiles.
  [[nodiscard]] std::optional<std::size_t> distance() const { return distance_; }

  // Which neighbours of a cell are one less than it.
  struct Slopes {
    bool from_above = false;
    bool from_left = false;
    bool from_diagonal = false;
  };
  // For kTraceback: the cell i, j > 0 must lie on an optimal path, and neither may grow from one
  // call to the next.
  Slopes SlopesAt(std::size_t i, std::size_t j);

 private:
  // A tile, with the value of its top left corner.
  struct Corner {
    std::size_t row = 0;
    std::size_t column = 0;
    std::int64_t value = 0;
  };

  [[nodiscard]] std::size_t WidestWave(std::size_t bound) const;
  std::optional<std::size_t> Sweep(std::size_t bound);
  [[nodiscard]] bool IsHopeless(const Corner& tile, std::size_t bound) const;
  Corner Neighbour(const Corner& tile, bool below);
  std::size_t LastCell(const Corner& last_tile);
  void Replay(std::size_t last_row, std::size_t last_column);
  TileEdges& Replayed(std::size_t row, std::size_t column);

  std::size_t a_size_;
  std::size_t b_size_;
  UnitEdits edits_;
  Goal goal_;
  TileGrid grid_;
  std::optional<std::size_t> distance_;
  std::vector<TileWave> waves_;  // Those of the latest sweep.

  // A traceback recomputes the tiles between its position and the checkpoint before it.
  std::size_t checkpoint_spacing_ = 0;
  std::vector<std::vector<TileEdges>> checkpoints_;
  std::vector<TileEdges> replayed_;
  std::size_t first_replayed_wave_ = SIZE_MAX;
  TileGrid::Columns expanded_;
  std::size_t expanded_wave_ = SIZE_MAX;
};

}  // namespace nearmiss

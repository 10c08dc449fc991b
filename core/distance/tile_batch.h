#pragma once
#include <array>
#include <cstddef>
#include <cstdint>

#include "core/distance/unit_edits.h"

namespace nearmiss {

// The side of a tile of the edit-distance table: a word's bits.
inline constexpr std::size_t kTileSize = 64;

// Tiles that do not depend on each other, one to a vector lane. The fields are those of BitColumn
// and TileRow.
struct alignas(64) TileBatch {
  static constexpr std::size_t kLanes = 16;
  using Lanes = std::array<std::uint64_t, kLanes>;

  std::array<Lanes, kTileSize> equal;  // For each column, the rows that hold its character.
  Lanes rises, falls, same_diagonal, previous_equal;
  Lanes row_rises, row_falls, row_swaps;
};

// Turns the left and top edges of the first `count` tiles into their right and bottom edges, with
// the widest vectors that the processor has.
void CrossTiles(TileBatch& batch, std::size_t count, UnitEdits edits);

}  // namespace nearmiss

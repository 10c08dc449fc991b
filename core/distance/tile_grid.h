#pragma once
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "core/distance/bit_column.h"
#include "core/distance/tile_batch.h"
#include "core/distance/unit_edits.h"

namespace nearmiss {

// 64 cells of a row of the table, as differences from the cell on their left. Column 0 is bit 0.
struct TileRow {
  std::uint64_t rises = ~std::uint64_t{0};
  std::uint64_t falls = 0;
  std::uint64_t swaps = 0;  // BitColumn::Carry::swap for each column.
};

// All that a tile's cells depend on. The defaults are the table's own borders, and stand for a
// path of gaps beside a tile that was left out.
struct TileEdges {
  BitColumn left;
  TileRow top;
};

// The tiles (row, wave - row) for `first_row` <= row <= `last_row`. None depends on another.
struct TileWave {
  std::size_t wave = 0;
  std::size_t first_row = 0;
  std::size_t last_row = 0;
};

// The edit-distance table of two non-empty strings, cut into tiles. It holds one edge for each row
// of tiles and one for each column: the staircase up to which the table has been computed.
class TileGrid {
 public:
  TileGrid(std::u32string_view a, std::u32string_view b, UnitEdits edits);

  [[nodiscard]] std::size_t rows() const { return lefts_.size(); }
  [[nodiscard]] std::size_t columns() const { return tops_.size(); }

  BitColumn& left(std::size_t row) { return lefts_[row]; }
  TileRow& top(std::size_t column) { return tops_[column]; }
  [[nodiscard]] TileEdges EdgesOf(std::size_t row, std::size_t column) const {
    return {lefts_[row], tops_[column]};
  }

  // Moves the staircase back to the table's borders.
  void Reset();
  // Moves the staircase past these tiles.
  void Cross(const TileWave& tiles);

  // A tile's left edge and its 64 columns.
  using Columns = std::array<BitColumn, kTileSize + 1>;
  void Expand(std::size_t row, std::size_t column, const TileEdges& edges, Columns& out);

 private:
  void NumberCharacters(std::u32string_view a, std::u32string_view b);
  const std::uint64_t* MasksOf(std::size_t row);
  void LoadEqual(std::size_t row, std::size_t column, std::size_t lane);

  UnitEdits edits_;
  std::vector<BitColumn> lefts_;
  std::vector<TileRow> tops_;

  // Characters are numbered, and a number is split into byte-wide digits with a mask for each
  // value, so that a large alphabet costs little memory. Each string is stored a digit at a time.
  std::vector<std::vector<std::uint8_t>> a_digits_;
  std::vector<std::vector<std::uint8_t>> b_digits_;
  std::size_t digit_values_ = 0;

  // A cache of the masks of recent rows of tiles.
  std::vector<std::size_t> cached_rows_;
  std::vector<std::uint64_t> masks_;

  std::unique_ptr<TileBatch> batch_ = std::make_unique<TileBatch>();
};

}  // namespace nearmiss

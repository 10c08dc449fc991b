#include "core/distance/tile_grid.h"

#include <algorithm>
#include <bit>
#include <limits>

namespace nearmiss {
namespace {

constexpr std::size_t kMaxCachedRows = 4096;
constexpr std::size_t kDigitBits = 8;

std::size_t TilesFor(std::size_t length) { return (length + kTileSize - 1) / kTileSize; }

void AdvanceIndel(BitColumn& column, std::uint64_t equal, std::uint64_t carry) {
  column.rises = (column.rises + (column.rises & equal) + carry) | (column.rises & ~equal);
  column.falls = ~column.rises;
  column.previous_equal = equal;
}

}  // namespace

TileGrid::TileGrid(std::u32string_view a, std::u32string_view b, UnitEdits edits)
    : edits_(edits),
      lefts_(TilesFor(a.size())),
      tops_(TilesFor(b.size())),
      cached_rows_(std::min(std::bit_ceil(rows()), kMaxCachedRows),
                   std::numeric_limits<std::size_t>::max()) {
  NumberCharacters(a, b);
  masks_.resize(cached_rows_.size() * a_digits_.size() * digit_values_);
}

void TileGrid::NumberCharacters(std::u32string_view a, std::u32string_view b) {
  // Number 0 is for what `a` does not hold.
  std::vector<std::uint32_t> numbers(*std::max_element(a.begin(), a.end()) + std::size_t{1});
  std::uint32_t highest = 0;
  for (const char32_t character : a) {
    if (numbers[character] == 0) numbers[character] = ++highest;
  }
  digit_values_ = std::min(highest + 1, 1U << kDigitBits);
  const auto digits_of = [&](std::u32string_view text, std::size_t shift) {
    std::vector<std::uint8_t> digits(TilesFor(text.size()) * kTileSize);
    std::transform(text.begin(), text.end(), digits.begin(), [&](char32_t character) {
      return character < numbers.size() ? numbers[character] >> shift : 0;
    });
    return digits;
  };
  for (std::size_t shift = 0; (highest >> shift) != 0; shift += kDigitBits) {
    a_digits_.push_back(digits_of(a, shift));
    b_digits_.push_back(digits_of(b, shift));
  }
}

void TileGrid::Reset() {
  std::fill(lefts_.begin(), lefts_.end(), BitColumn{});
  std::fill(tops_.begin(), tops_.end(), TileRow{});
}

const std::uint64_t* TileGrid::MasksOf(std::size_t row) {
  const std::size_t slot = row & (cached_rows_.size() - 1);
  const std::size_t count = a_digits_.size() * digit_values_;
  std::uint64_t* masks = &masks_[slot * count];
  if (cached_rows_[slot] == row) return masks;
  cached_rows_[slot] = row;
  std::fill_n(masks, count, 0);
  for (std::size_t digit = 0; digit < a_digits_.size(); ++digit) {
    for (std::size_t i = 0; i < kTileSize; ++i) {
      masks[digit * digit_values_ + a_digits_[digit][row * kTileSize + i]] |= std::uint64_t{1} << i;
    }
  }
  return masks;
}

void TileGrid::LoadEqual(std::size_t row, std::size_t column, std::size_t lane) {
  const std::uint64_t* masks = MasksOf(row);
  auto& equal = batch_->equal;
  const std::uint8_t* values = &b_digits_[0][column * kTileSize];
#pragma GCC unroll 16
  for (std::size_t j = 0; j < kTileSize; ++j) equal[j][lane] = masks[values[j]];
  for (std::size_t digit = 1; digit < b_digits_.size(); ++digit) {
    masks += digit_values_;
    values = &b_digits_[digit][column * kTileSize];
    for (std::size_t j = 0; j < kTileSize; ++j) equal[j][lane] &= masks[values[j]];
  }
}

void TileGrid::Cross(const TileWave& tiles) {
  TileBatch& batch = *batch_;
  for (std::size_t first = tiles.first_row; first <= tiles.last_row; first += TileBatch::kLanes) {
    const std::size_t count = std::min(TileBatch::kLanes, tiles.last_row + 1 - first);
    for (std::size_t lane = 0, row = first; lane < count; ++lane, ++row) {
      LoadEqual(row, tiles.wave - row, lane);
      const BitColumn& left = lefts_[row];
      const TileRow& top = tops_[tiles.wave - row];
      batch.rises[lane] = left.rises;
      batch.falls[lane] = left.falls;
      batch.same_diagonal[lane] = left.same_diagonal;
      batch.previous_equal[lane] = left.previous_equal;
      batch.row_rises[lane] = top.rises;
      batch.row_falls[lane] = top.falls;
      batch.row_swaps[lane] = top.swaps;
    }
    CrossTiles(batch, count, edits_);
    for (std::size_t lane = 0, row = first; lane < count; ++lane, ++row) {
      lefts_[row] = {batch.rises[lane], batch.falls[lane], batch.same_diagonal[lane],
                     batch.previous_equal[lane]};
      tops_[tiles.wave - row] = {batch.row_rises[lane], batch.row_falls[lane],
                                 batch.row_swaps[lane]};
    }
  }
}

void TileGrid::Expand(std::size_t row, std::size_t column, const TileEdges& edges, Columns& out) {
  LoadEqual(row, column, 0);
  BitColumn cells = out[0] = edges.left;
  for (std::size_t j = 0; j < kTileSize; ++j) {
    BitColumn::Carry carry{(edges.top.rises >> j) & 1, (edges.top.falls >> j) & 1,
                           (edges.top.swaps >> j) & 1};
    if (edits_ == UnitEdits::kIndel) {
      AdvanceIndel(cells, batch_->equal[j][0], carry.fall);
    } else {
      cells.Advance(batch_->equal[j][0], edits_ == UnitEdits::kOsa, carry);
    }
    out[j + 1] = cells;
  }
}

}  // namespace nearmiss

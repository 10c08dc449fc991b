#include "core/distance/tile_band.h"

#include <algorithm>
#include <bit>
#include <cstdlib>

namespace nearmiss {
namespace {

constexpr double kFirstMargin = 256;
constexpr std::size_t kCheckpointBytes = std::size_t{32} << 20;
constexpr std::size_t kLeastCheckpointSpacing = 12;

// How much the value grows over the first `cells` cells of an edge.
template <typename Edge>
std::int64_t Growth(const Edge& edge, std::size_t cells = kTileSize) {
  const std::uint64_t mask = ~std::uint64_t{0} >> (kTileSize - cells);
  return std::popcount(edge.rises & mask) - std::popcount(edge.falls & mask);
}

// How much to widen the bound after a sweep that gave up at this share of the table.
double MarginFactor(double progress) { return std::clamp(1.08 / progress, 1.3, 4.0); }

}  // namespace

TileBand::TileBand(std::u32string_view a, std::u32string_view b, UnitEdits edits, Goal goal,
                   std::size_t max_distance)
    : a_size_(a.size()), b_size_(b.size()), edits_(edits), goal_(goal), grid_(a, b, edits) {
  const std::size_t length_difference = std::max(a_size_, b_size_) - std::min(a_size_, b_size_);
  const std::size_t wave_count = grid_.rows() + grid_.columns() - 1;
  std::size_t upper_bound = a_size_ + b_size_;
  for (double margin = kFirstMargin;;) {
    const std::size_t bound =
        std::min({length_difference + static_cast<std::size_t>(margin), upper_bound, max_distance});
    const std::uint64_t tiles = wave_count * WidestWave(bound);
    if (tiles > kMaxTiles || bound < length_difference) return;
    checkpoint_spacing_ =
        std::max(kLeastCheckpointSpacing, tiles * sizeof(TileEdges) / kCheckpointBytes);
    upper_bound = std::min(upper_bound, Sweep(bound).value_or(upper_bound + 1));
    if (waves_.size() == wave_count && upper_bound <= bound) break;
    if (bound == max_distance) return;
    margin *= MarginFactor(static_cast<double>(waves_.size()) / wave_count);
  }
  distance_ = upper_bound;
}

std::size_t TileBand::WidestWave(std::size_t bound) const {
  return std::min({bound / (2 * kTileSize) + 4, grid_.rows(), grid_.columns()});
}

// Returns the cost of some path, if one got through. It is the least one if it is within the bound.
std::optional<std::size_t> TileBand::Sweep(std::size_t bound) {
  grid_.Reset();
  waves_.clear();
  checkpoints_.clear();
  // Each end of the wave moves outward, unless it is hopeless or at the table's border.
  for (Corner upper, lower; upper.row <= lower.row;) {
    const TileWave tiles = waves_.emplace_back(waves_.size(), upper.row, lower.row);
    if (goal_ == Goal::kTraceback && tiles.wave % checkpoint_spacing_ == 0) {
      std::vector<TileEdges>& saved = checkpoints_.emplace_back(lower.row + 1 - upper.row);
      for (std::size_t row = upper.row; row <= lower.row; ++row) {
        saved[row - upper.row] = grid_.EdgesOf(row, tiles.wave - row);
      }
    }
    if (tiles.wave + 2 == grid_.rows() + grid_.columns()) return LastCell(upper);
    upper = Neighbour(upper, upper.column + 1 == grid_.columns() || IsHopeless(upper, bound));
    lower = Neighbour(lower, lower.row + 1 < grid_.rows() && !IsHopeless(lower, bound));
    grid_.Cross(tiles);
  }
  return std::nullopt;
}

bool TileBand::IsHopeless(const Corner& tile, std::size_t bound) const {
  const auto rows_left = static_cast<std::int64_t>(a_size_ - tile.row * kTileSize);
  const auto columns_left = static_cast<std::int64_t>(b_size_ - tile.column * kTileSize);
  // Inside the tile, each of the two terms can be lower by the tile's side.
  return tile.value + std::abs(rows_left - columns_left) >
         static_cast<std::int64_t>(bound + 2 * kTileSize);
}

TileBand::Corner TileBand::Neighbour(const Corner& tile, bool below) {
  if (below) return {tile.row + 1, tile.column, tile.value + Growth(grid_.left(tile.row))};
  return {tile.row, tile.column + 1, tile.value + Growth(grid_.top(tile.column))};
}

std::size_t TileBand::LastCell(const Corner& last_tile) {
  const TileEdges edges = grid_.EdgesOf(last_tile.row, last_tile.column);
  grid_.Expand(last_tile.row, last_tile.column, edges, expanded_);
  const std::size_t columns = b_size_ - last_tile.column * kTileSize;
  return last_tile.value + Growth(edges.top, columns) +
         Growth(expanded_[columns], a_size_ - last_tile.row * kTileSize);
}

TileEdges& TileBand::Replayed(std::size_t row, std::size_t column) {
  return replayed_[row % checkpoint_spacing_ * checkpoint_spacing_ + column % checkpoint_spacing_];
}

void TileBand::Replay(std::size_t last_row, std::size_t last_column) {
  const std::size_t last_wave = last_row + last_column;
  const std::size_t steps = last_wave % checkpoint_spacing_;
  first_replayed_wave_ = last_wave - steps;
  replayed_.resize(checkpoint_spacing_ * checkpoint_spacing_);

  const TileWave& start = waves_[first_replayed_wave_];
  const auto saved = [&](std::size_t row) {
    if (row < start.first_row || row > start.last_row) return TileEdges{};
    return checkpoints_[start.wave / checkpoint_spacing_][row - start.first_row];
  };
  for (std::size_t back = 0; back <= steps; ++back) {
    if (back <= last_row) grid_.left(last_row - back) = saved(last_row - back).left;
    if (const std::size_t column = last_column - back; back <= last_column) {
      grid_.top(column) = column <= start.wave ? saved(start.wave - column).top : TileRow{};
    }
  }

  for (std::size_t wave = start.wave; wave <= last_wave; ++wave) {
    const TileWave tiles{wave, std::max(waves_[wave].first_row, wave - std::min(wave, last_column)),
                         std::min(waves_[wave].last_row, last_row)};
    for (std::size_t row = tiles.first_row; row <= tiles.last_row; ++row) {
      Replayed(row, wave - row) = grid_.EdgesOf(row, wave - row);
    }
    if (wave < last_wave) grid_.Cross(tiles);
  }
}

TileBand::Slopes TileBand::SlopesAt(std::size_t i, std::size_t j) {
  const std::size_t row = (i - 1) / kTileSize;
  const std::size_t column = (j - 1) / kTileSize;
  if (row + column != expanded_wave_) {
    expanded_wave_ = row + column;
    if (expanded_wave_ < first_replayed_wave_) Replay(row, column);
    grid_.Expand(row, column, Replayed(row, column), expanded_);
  }
  const auto bit = [&](std::uint64_t bits) { return ((bits >> ((i - 1) % kTileSize)) & 1) != 0; };
  const BitColumn& here = expanded_[j - column * kTileSize];
  const BitColumn& before = expanded_[j - column * kTileSize - 1];
  if (edits_ == UnitEdits::kIndel) {
    // A cell that is neither a match nor reached from above is reached from the left.
    return {bit(here.rises), bit(before.falls | ~(here.rises | here.previous_equal)), false};
  }
  // The cell on the left is the diagonal one plus its own column's difference.
  const bool grows = !bit(here.same_diagonal);
  return {bit(here.rises), grows ? !bit(before.rises | before.falls) : bit(before.falls), grows};
}

}  // namespace nearmiss

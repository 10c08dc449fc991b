#include "core/align/wavefront.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>
#include <vector>

#include "core/distance/diagonals.h"

namespace nearmiss {
namespace {

// Following this many matches takes about as long as one cell.
constexpr std::uint64_t kMatchesPerCell = 8;
// Diagonals are processed in strips of this many. Each reads the strings at a different place, and
// this many places fit in the processor's cache.
constexpr std::int64_t kStripDiagonals = 64;

// The diagonals from `begin` up to `end`.
struct DiagonalRange {
  [[nodiscard]] std::int64_t size() const { return std::max<std::int64_t>(end - begin, 0); }
  [[nodiscard]] DiagonalRange Shifted(std::int64_t by) const { return {begin + by, end + by}; }
  [[nodiscard]] DiagonalRange Within(const DiagonalRange& other) const {
    return {std::max(begin, other.begin), std::min(end, other.end)};
  }

  std::int64_t begin = 0;
  std::int64_t end = 0;
};

// The last row that one level reaches on each diagonal, in each layer. Negative if it reaches none.
struct LevelFront {
  [[nodiscard]] std::size_t IndexOf(std::size_t layer, std::int64_t diagonal) const {
    return layer * diagonals.size() + (diagonal - diagonals.begin);
  }
  [[nodiscard]] std::int64_t RowAt(std::size_t layer, std::int64_t diagonal) const {
    const bool is_inside = diagonal >= diagonals.begin && diagonal < diagonals.end;
    return is_inside ? rows[IndexOf(layer, diagonal)] : kUnreached;
  }

  DiagonalRange diagonals;
  std::vector<std::int32_t> rows;
};

// to[i] becomes at least from[i] + rows. Blocks of a fixed size are compiled to vector
// instructions.
void RaiseRows(const std::int32_t* from, std::int32_t rows, std::int64_t count, std::int32_t* to) {
  std::array<std::int32_t, 8> block;
  for (; count >= std::ssize(block);
       count -= block.size(), from += block.size(), to += block.size()) {
    for (std::size_t i = 0; i < block.size(); ++i) block[i] = std::max(to[i], from[i] + rows);
    std::memcpy(to, block.data(), sizeof block);
  }
  for (std::int64_t i = 0; i < count; ++i) to[i] = std::max(to[i], from[i] + rows);
}

class Wavefronts {
 public:
  Wavefronts(std::u32string_view a, std::u32string_view b, const WavefrontMoves& moves,
             const WavefrontQuery& query)
      : a_(a), b_(b), moves_(moves), query_(query), reach_(moves.reach()) {}

  // The first level that reaches the last cell.
  std::optional<std::int64_t> Advance() {
    for (std::int64_t level = 0; cells_ <= query_.max_cells; ++level) {
      fronts_.emplace_back();
      Compute(level, {-std::ssize(a_), std::ssize(b_) + 1});
      if (fronts_[level].RowAt(WavefrontMove::kSettled, last_diagonal()) == std::ssize(a_)) {
        return level;
      }
      if (level >= reach_ && !IsCheckpoint(level - reach_)) fronts_[level - reach_] = {};
    }
    return std::nullopt;
  }

  // Recovers the alignment by walking back from the last front. It consumes the fronts.
  Alignment TraceBack() {
    Alignment backwards;
    Point at{std::ssize(fronts_) - 1, WavefrontMove::kSettled, last_diagonal()};
    Edit edit;  // Joins the moves through one gap into a single edit.
    for (std::int64_t replayed_from = INT64_MAX; at.level > 0;) {
      if (std::max<std::int64_t>(at.level - reach_, 0) < replayed_from) replayed_from = Replay(at);
      const auto [move, row] = BestMoveInto(at);
      backwards.Append(Matches(RowAt(at) - row));
      edit = {move->edit.kind, edit.a_size + move->edit.a_size, edit.b_size + move->edit.b_size};
      if (move->from == WavefrontMove::kSettled) backwards.Append(std::exchange(edit, {}));
      at = SourceOf(*move, at);
    }
    backwards.Append(Matches(RowAt(at)));
    std::ranges::reverse(backwards.edits);
    return backwards;
  }

 private:
  struct Point {
    std::int64_t level;
    WavefrontMove::Layer layer;
    std::int64_t diagonal;
  };

  static Edit Matches(std::uint32_t count) { return {EditKind::kMatch, count, count}; }
  static Point SourceOf(const WavefrontMove& move, const Point& target) {
    return {target.level - move.levels, move.from, target.diagonal - move.shift()};
  }

  [[nodiscard]] std::int64_t last_diagonal() const { return std::ssize(b_) - std::ssize(a_); }
  [[nodiscard]] std::int64_t RowAt(const Point& point) const {
    return point.level < 0 ? kUnreached : fronts_[point.level].RowAt(point.layer, point.diagonal);
  }
  [[nodiscard]] bool IsCheckpoint(std::int64_t level) const {
    return query_.with_alignment && level % query_.checkpoint_spacing < reach_;
  }

  [[nodiscard]] bool Allows(const WavefrontMove& move, std::int64_t row,
                            std::int64_t diagonal) const {
    if (!move.needs_a_crossing && !move.needs_b_crossing) return true;
    const std::int64_t column = row + diagonal;
    return row >= 0 && row + 1 < std::ssize(a_) && column + 1 < std::ssize(b_) &&
           (!move.needs_a_crossing || a_[row] == b_[column + 1]) &&
           (!move.needs_b_crossing || a_[row + 1] == b_[column]);
  }

  [[nodiscard]] DiagonalRange DiagonalsOf(std::int64_t level) const {
    DiagonalRange range{0, 1};
    for (const WavefrontMove& move : moves_.all()) {
      if (move.levels == 0 || move.levels > level) continue;
      const DiagonalRange reached = fronts_[level - move.levels].diagonals.Shifted(move.shift());
      range = {std::min(range.begin, reached.begin), std::max(range.end, reached.end)};
    }
    return range;
  }

  // Makes the level's front, as far as it lies in the window.
  void Compute(std::int64_t level, const DiagonalRange& window) {
    LevelFront& front = fronts_[level];
    front.diagonals = DiagonalsOf(level).Within(window);
    front.rows.assign(moves_.layers() * front.diagonals.size(), kUnreached);
    if (level == 0) front.rows[0] = 0;
    for (auto begin = front.diagonals.begin; begin < front.diagonals.end;
         begin += kStripDiagonals) {
      const DiagonalRange strip = front.diagonals.Within({begin, begin + kStripDiagonals});
      for (const WavefrontMove& move : moves_.all()) {
        if (move.levels <= level) Apply(move, fronts_[level - move.levels], strip, front);
      }
      FollowMatches(strip, front);
    }
  }

  // The move is a copy, so that the compiler knows that the loop leaves it alone.
  void Apply(const WavefrontMove move, const LevelFront& source, const DiagonalRange& strip,
             LevelFront& target) const {
    const DiagonalRange range = source.diagonals.Within(strip.Shifted(-move.shift()));
    const std::int64_t count = range.size();
    if (count == 0) return;
    const std::int32_t* from = &source.rows[source.IndexOf(move.from, range.begin)];
    std::int32_t* to = &target.rows[target.IndexOf(move.to, range.begin + move.shift())];
    const auto rows = static_cast<std::int32_t>(move.edit.a_size);
    if (!move.needs_a_crossing && !move.needs_b_crossing) return RaiseRows(from, rows, count, to);
    for (std::int64_t i = 0; i < count; ++i) {
      if (Allows(move, from[i], range.begin + i)) to[i] = std::max(to[i], from[i] + rows);
    }
  }

  // A move that has left the table came from its border, which beats all that the move hides.
  void FollowMatches(const DiagonalRange& strip, LevelFront& front) {
    std::uint64_t matches = 0;
    std::int32_t* row = &front.rows[front.IndexOf(WavefrontMove::kSettled, strip.begin)];
    for (std::int64_t d = strip.begin; d < strip.end; ++d, ++row) {
      if (*row < 0 || *row > std::min(std::ssize(a_), std::ssize(b_) - d)) {
        *row = kUnreached;
      } else {
        const std::int64_t last = SlideDown(a_, b_, d, *row);
        matches += last - std::exchange(*row, last);
      }
    }
    cells_ += strip.size() + matches / kMatchesPerCell;
  }

  // The move, and the row at which it arrives.
  [[nodiscard]] std::pair<const WavefrontMove*, std::int64_t> BestMoveInto(const Point& at) const {
    std::pair<const WavefrontMove*, std::int64_t> best{&moves_.all().front(), kUnreached};
    for (const WavefrontMove& move : moves_.all()) {
      const Point source = SourceOf(move, at);
      const std::int64_t row = RowAt(source);
      if (move.to == at.layer && row + move.edit.a_size > best.second &&
          Allows(move, row, source.diagonal)) {
        best = {&move, row + move.edit.a_size};
      }
    }
    return best;
  }

  // Recomputes the fronts since the last checkpoint, as far as a path to `at` can touch them.
  // Returns the checkpoint's level.
  std::int64_t Replay(const Point& at) {
    const std::int64_t spacing = query_.checkpoint_spacing;
    const std::int64_t checkpoint =
        std::max<std::int64_t>(at.level - reach_, 0) / spacing * spacing;
    fronts_.resize(at.level + 1);
    for (std::int64_t level = checkpoint; level < at.level; ++level) {
      const std::int64_t stray = at.level - level;
      if (!IsCheckpoint(level)) Compute(level, {at.diagonal - stray, at.diagonal + stray + 1});
    }
    return checkpoint;
  }

  std::u32string_view a_;
  std::u32string_view b_;
  const WavefrontMoves& moves_;
  WavefrontQuery query_;
  std::int64_t reach_;
  std::vector<LevelFront> fronts_;  // By level.
  std::uint64_t cells_ = 0;
};

}  // namespace

std::optional<WavefrontResult> AlignByWavefronts(std::u32string_view a, std::u32string_view b,
                                                 const WavefrontMoves& moves,
                                                 const WavefrontQuery& query) {
  Wavefronts fronts(a, b, moves, query);
  const std::optional<std::int64_t> level = fronts.Advance();
  if (!level) return std::nullopt;
  WavefrontResult result{moves.CostOf(*level, a.size() + b.size()), {}};
  if (query.with_alignment) result.alignment = fronts.TraceBack();
  return result;
}

}  // namespace nearmiss

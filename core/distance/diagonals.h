#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/distance/unit_edits.h"

// The diagonal method. Along diagonal j - i of the table of `a` (rows i) and `b` (columns j) the
// distance never falls, so it is enough to keep the last row that each number of edits reaches.
namespace nearmiss {

inline constexpr std::ptrdiff_t kUnreached = INT32_MIN / 2;

// The last rows that one edit fewer reaches on a diagonal and on those on either side of it.
struct DiagonalRows {
  std::ptrdiff_t lower = kUnreached;
  std::ptrdiff_t same = kUnreached;
  std::ptrdiff_t higher = kUnreached;
};

// Follows equal characters down a diagonal from `row`.
inline std::ptrdiff_t SlideDown(std::u32string_view a, std::u32string_view b,
                                std::ptrdiff_t diagonal, std::ptrdiff_t row) {
  const std::ptrdiff_t last = std::min(std::ssize(a), std::ssize(b) - diagonal);
  while (row < last && a[row] == b[row + diagonal]) ++row;
  return row;
}

// The last row that one more edit reaches on a diagonal of the table.
inline std::ptrdiff_t ReachWithEdit(std::u32string_view a, std::u32string_view b, UnitEdits edits,
                                    std::ptrdiff_t diagonal, const DiagonalRows& before) {
  const std::ptrdiff_t last = std::min(std::ssize(a), std::ssize(b) - diagonal);
  std::ptrdiff_t row = before.same;
  const bool swaps = edits == UnitEdits::kOsa && row >= 0 && row + 2 <= last &&
                     a[row] == b[row + diagonal + 1] && a[row + 1] == b[row + diagonal];
  if (edits != UnitEdits::kIndel) row += swaps ? 2 : 1;
  row = std::min(std::max({row, before.lower, before.higher + 1}), last);
  return row < 0 ? kUnreached : SlideDown(a, b, diagonal, row);
}

// The last rows that a number of edits reaches from the table's first cell, on every diagonal.
class DiagonalFront {
 public:
  // Starts with no edits, reusing the memory. The strings have under 2^30 characters.
  void Reset(std::u32string_view a, std::u32string_view b, UnitEdits edits);
  // Allows one more edit.
  void Advance();

  [[nodiscard]] std::ptrdiff_t edit_count() const { return edit_count_; }
  // For the diagonals from -edit_count() to edit_count().
  [[nodiscard]] std::span<const std::int32_t> rows() const {
    return std::span(rows_).subspan(kGuards, 2 * edit_count_ + 1);
  }
  [[nodiscard]] bool HasReachedLastCell() const;

 private:
  static constexpr std::ptrdiff_t kGuards = 2;  // Unreached diagonals on each side.

  std::u32string_view a_;
  std::u32string_view b_;
  UnitEdits edits_ = UnitEdits::kOsa;
  std::ptrdiff_t edit_count_ = 0;
  std::vector<std::int32_t> rows_;
  std::vector<std::int32_t> previous_rows_;
};

// The distance d if it is at most `bound`. O(d) space and
// O(d * min(|a|, |b|)) time, which is O(d^2 + |a|) unless the strings are periodic.
std::optional<std::size_t> DiagonalDistance(std::u32string_view a, std::u32string_view b,
                                            UnitEdits edits, std::size_t bound);

// The same, keeping every row for a traceback: 4 * d^2 bytes.
class DiagonalTable {
 public:
  DiagonalTable(std::u32string_view a, std::u32string_view b, UnitEdits edits, std::size_t bound);

  [[nodiscard]] std::optional<std::size_t> distance() const { return distance_; }

  // Whether the first i characters of `a` and j of `b` are within `edits` < distance() edits.
  [[nodiscard]] bool IsWithin(std::size_t i, std::size_t j, std::size_t edits) const;

 private:
  std::vector<std::vector<std::int32_t>> fronts_;
  std::optional<std::size_t> distance_;
};

}  // namespace nearmiss

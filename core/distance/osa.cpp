#include "core/distance/osa.h"

#include <algorithm>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "core/distance/bit_column.h"

namespace nearmiss {

std::size_t OsaDistance(std::u32string_view a, std::u32string_view b) {
  if (a.empty() || b.empty()) return a.size() + b.size();
  std::size_t result = 0;
  ForEachLastRowCell(
      PositionMasks(b), b.size(), /*swaps=*/true, TextStart::kFirstCharacter, a.size(),
      [&](std::size_t i) { return a[i]; },
      [&](std::size_t, std::size_t distance) {
        result = distance;
        return true;
      });
  return result;
}

std::optional<std::size_t> OsaDistanceWithin(std::u32string_view a, std::u32string_view b,
                                             std::size_t bound) {
  if (a.size() > b.size()) std::swap(a, b);
  if (b.size() - a.size() > bound) return std::nullopt;
  bound = std::min(bound, b.size());

  // A row holds the band: cell d of row i is column i + d - bound - 1, with a guard at each end.
  const std::size_t too_far = bound + 1;
  const std::size_t width = 2 * bound + 3;
  absl::InlinedVector<std::size_t, 48> cells(3 * width, too_far);
  std::size_t* older = cells.data();
  std::size_t* previous = older + width;
  std::size_t* row = previous + width;
  for (std::size_t j = 0; j <= bound; ++j) row[too_far + j] = j;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older = std::exchange(previous, std::exchange(row, older));
    std::fill_n(row, width, too_far);
    if (i <= bound) row[too_far - i] = i;
    for (std::size_t j = i > bound ? i - bound : 1; j <= std::min(b.size(), i + bound); ++j) {
      const std::size_t d = j + too_far - i;
      row[d] = std::min(
          {previous[d] + (a[i - 1] == b[j - 1] ? 0 : 1), previous[d + 1] + 1, row[d - 1] + 1});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[d] = std::min(row[d], older[d] + 1);
      }
    }
    if (*std::min_element(row, row + width) > bound) return std::nullopt;
  }
  const std::size_t distance = row[b.size() + too_far - a.size()];
  return distance <= bound ? std::optional(distance) : std::nullopt;
}

}  // namespace nearmiss

#include "core/distance/qgram.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <vector>

#include "absl/container/flat_hash_map.h"

namespace nearmiss {

std::size_t QgramDistance(std::u32string_view a, std::u32string_view b, std::size_t q) {
  absl::flat_hash_map<std::u32string_view, std::int64_t> surplus;
  for (std::size_t i = 0; i + q <= a.size(); ++i) ++surplus[a.substr(i, q)];
  for (std::size_t i = 0; i + q <= b.size(); ++i) --surplus[b.substr(i, q)];
  std::size_t distance = 0;
  for (const auto& [gram, count] : surplus) distance += std::abs(count);
  return distance;
}

std::size_t QgramLowerBound(std::u32string_view a, std::u32string_view b, UnitEdits edits) {
  // The q-grams are counted by hash. Those that share a counter can only lower the result.
  constexpr std::size_t kQ = 4;
  constexpr std::size_t kMaxCounters = std::size_t{1} << 15;
  constexpr std::uint64_t kMultiplier = 0x9E3779B97F4A7C15;
  const auto [shorter, longer] = std::minmax({a.size(), b.size()});
  std::vector<std::int32_t> surplus(std::min(std::bit_ceil(longer), kMaxCounters));
  const auto count = [&](std::u32string_view text, std::int32_t sign) {
    std::uint64_t gram = 0;
    for (std::size_t end = 1; end <= text.size(); ++end) {
      gram = (gram << (64 / kQ)) + text[end - 1];
      if (end >= kQ) surplus[((gram * kMultiplier) >> 48) & (surplus.size() - 1)] += sign;
    }
  };
  count(a, 1);
  count(b, -1);
  std::size_t distance = 0;
  for (const std::int32_t difference : surplus) distance += std::abs(difference);
  const std::size_t most_per_edit = 2 * (edits == UnitEdits::kOsa ? kQ + 1 : kQ);
  return std::max(longer - shorter, (distance + most_per_edit - 1) / most_per_edit);
}

}  // namespace nearmiss

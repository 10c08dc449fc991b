#include "core/index/string_lookup.h"

namespace nearmiss {

std::vector<std::uint32_t> BuildStringLookup(std::span<const std::string_view> strings) {
  std::vector<std::uint32_t> lookup(std::bit_ceil(strings.size() * 3 / 2 + 2));
  const auto mask = static_cast<std::uint32_t>(lookup.size() - 1);
  for (std::uint32_t number = 0; number < strings.size(); ++number) {
    const std::uint64_t hash = StableHash(strings[number]);
    std::uint32_t at = hash >> 32 & mask;
    while (lookup[at] != 0) at = (at + 1) & mask;
    lookup[at] = (static_cast<std::uint32_t>(hash) & ~mask) | (number + 1);
  }
  return lookup;
}

}  // namespace nearmiss

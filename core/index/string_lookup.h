#pragma once
#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/index/flat_suffix_tree.h"

// A hash table of the numbers of a flat tree's strings. It answers as FindString does, with two or
// three reads from memory in place of one for each node on the way. It is used where it lies.
namespace nearmiss {

// The same on every machine and in every run.
inline std::uint64_t StableHash(std::string_view text) {
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  const auto* bytes = reinterpret_cast<const unsigned char*>(text.data());
  const auto four_at = [&](std::size_t at) -> std::uint64_t {
    return bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 |
           static_cast<std::uint32_t>(bytes[at + 3]) << 24;
  };
  const auto mix = [](std::uint64_t hash, std::uint64_t more) {
    hash = (hash ^ more) * kGoldenRatio;
    return hash ^ hash >> 29;
  };
  const std::size_t size = text.size();
  std::uint64_t hash = size * kGoldenRatio;
  std::size_t at = 0;
  for (; at + 8 < size; at += 8) hash = mix(hash, four_at(at) | four_at(at + 4) << 32);
  if (size >= 4) {
    hash = mix(hash, four_at(at + 4 <= size ? at : size - 4) | four_at(size - 4) << 32);
  } else if (size > 0) {
    hash = mix(hash, bytes[0] | bytes[size / 2] << 8 | bytes[size - 1] << 16);
  }
  return mix(hash, 0);
}

// The strings must differ, and be fewer than 2^30.
std::vector<std::uint32_t> BuildStringLookup(std::span<const std::string_view> strings);

// `lookup` was built from the tree's strings.
inline std::optional<std::uint32_t> LookUpString(const FlatSuffixTree& tree,
                                                 std::span<const std::uint32_t> lookup,
                                                 std::string_view key) {
  // A slot holds a string's number plus one in its low bits, and more of the hash in the others.
  const auto mask = static_cast<std::uint32_t>(lookup.size() - 1);
  const std::uint64_t hash = StableHash(key);
  for (std::uint32_t at = hash >> 32 & mask; lookup[at] != 0; at = (at + 1) & mask) {
    const std::uint32_t number = (lookup[at] & mask) - 1;
    if (((lookup[at] ^ static_cast<std::uint32_t>(hash)) & ~mask) == 0 &&
        tree.String(number) == key)
      return number;
  }
  return std::nullopt;
}

// Whether the sizes fit together.
inline bool IsStringLookupFor(const FlatSuffixTree& tree, std::span<const std::uint32_t> lookup) {
  return std::has_single_bit(lookup.size()) && lookup.size() > tree.size();
}

}  // namespace nearmiss

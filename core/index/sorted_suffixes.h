#pragma once
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace nearmiss {

inline constexpr std::size_t kMaxSortedTextBytes = INT32_MAX;

// The suffix array: where each suffix starts, in byte order. The text has at most
// kMaxSortedTextBytes.
std::vector<std::uint32_t> SortSuffixes(std::string_view text);

// Entry i is the length of the prefix that suffixes i - 1 and i share; entry 0 is 0. O(n) time.
std::vector<std::uint32_t> CommonPrefixLengths(std::string_view text,
                                               std::span<const std::uint32_t> suffixes);

}  // namespace nearmiss

#pragma once
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace nearmiss {

// Values from here up are no Unicode characters, so they can stand between strings.
inline constexpr char32_t kFirstSeparator = 0x110000;
inline constexpr std::size_t kMaxSortedCharacters = std::size_t{1} << 28;

// A suffix tree over characters rather than bytes, as two arrays. A node of depth d is a longest
// range of suffixes with common lengths of d or more between them.
struct CharacterSuffixes {
  std::vector<std::uint32_t> starts;  // In sorted order.
  // Entry i is the length of the prefix that suffixes i - 1 and i share; entry 0 is 0.
  std::vector<std::uint32_t> common_lengths;
};

// The text has at most kMaxSortedCharacters, each under 2^30.
CharacterSuffixes SortCharacterSuffixes(std::u32string_view text);
// CharacterSuffixes::starts alone.
std::vector<std::uint32_t> SortedCharacterStarts(std::u32string_view text);

}  // namespace nearmiss

#pragma once
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/index/character_suffixes.h"

namespace nearmiss {

// A node of the suffix tree whose leaves do not all follow the same character.
struct MaximalRepeat {
  std::uint32_t length = 0;
  std::uint32_t first_start = 0;
  std::uint32_t first_suffix = 0;
  std::uint32_t end_suffix = 0;
};

// Longest first, then in the order of the text, which must start with a separator. A repeat is left
// out if the places of a longer one that starts with it lie closer together than its length:
// a run of n equal characters would otherwise give n repeats of up to n places.
std::vector<MaximalRepeat> FindMaximalRepeats(std::u32string_view text,
                                              const CharacterSuffixes& suffixes,
                                              std::size_t min_length);

// Where a range of suffixes start, in the order of the text.
std::vector<std::uint32_t> SortedStarts(const CharacterSuffixes& suffixes, std::size_t first,
                                        std::size_t end);

}  // namespace nearmiss

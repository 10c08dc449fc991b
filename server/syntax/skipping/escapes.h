#pragma once
#include <cstddef>
#include <string_view>

#include "server/syntax/types/region.h"

// Notation within running text.
namespace nearmiss::syntax::skipping {

struct Notation {
  std::size_t end = 0;  // 0 if there is none.
  // It stands for part of a word, so the letters on both sides are not words: caf&eacute;s.
  bool is_part_of_word = false;
};

// The bytes with which a notation starts.
inline constexpr std::string_view kNotationStarts = "\\%&${[(#'";

// Reads the escape, format specifier, entity or placeholder that starts at `at`.
Notation ReadNotation(std::string_view text, std::size_t at, Region region);

}  // namespace nearmiss::syntax::skipping

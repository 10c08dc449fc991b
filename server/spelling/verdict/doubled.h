#pragma once
#include <cstddef>
#include <optional>

#include "dictionaries/languages.h"
#include "server/syntax/words/occurrence.h"

namespace nearmiss {

struct DoubledWord {
  std::size_t first = 0;  // Where the first of the two starts in the line.
  bool may_be_meant = false;
};

// If the word repeats the one before it, and one of the languages takes that for a mistake.
std::optional<DoubledWord> FindDoubled(const Occurrence& occurrence, const Languages& languages);

}  // namespace nearmiss

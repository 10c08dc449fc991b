#pragma once
#include <cstddef>
#include <optional>

#include "dictionaries/languages.h"
#include "server/syntax/words/occurrence.h"

namespace nearmiss::spelling {

struct DoubledWord {
  std::size_t first = 0;  // Where the first of the two starts in the line.
  bool may_be_meant = false;
};

// If the word repeats the one before it, and one of the languages takes that for a mistake.
std::optional<DoubledWord> FindDoubled(const syntax::Occurrence& occurrence,
                                       const dictionaries::Languages& languages);

}  // namespace nearmiss::spelling

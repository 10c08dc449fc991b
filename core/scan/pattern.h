#pragma once
#include <cstddef>
#include <string>

#include "core/text/normalize.h"
#include "core/text/span.h"

namespace nearmiss {

enum class SearchMetric {
  kOsa,  // Levenshtein, and a swap of neighbours is one edit.
  kLevenshtein,
  kHamming,  // Substitutions only.
  kIndel,    // Insertions and deletions only.
};

struct Pattern {
  std::string text;  // UTF-8. It is matched in its normal form, as is the text.
  std::size_t max_edits = 0;
  Case letter_case = Case::kIgnore;
  SearchMetric metric = SearchMetric::kOsa;
  // Only substrings with no letter, digit or underscore just before or after them count.
  bool whole_words = false;
};

// A line that holds a substring within the pattern's bound. Spans are bytes of the searched text.
struct LineMatch {
  Span line;
  // Of the substrings at the least distance, the one that a reader would mark.
  Span span;
  std::size_t distance = 0;
  bool is_whole_word = false;
  // The distance is no greater when case is respected.
  bool has_same_case = false;

  friend bool operator==(const LineMatch&, const LineMatch&) = default;
};

}  // namespace nearmiss

#pragma once
#include <string>
#include <string_view>

#include "dictionaries/languages.h"

namespace nearmiss::spelling {

// The text to each side of a word, within its comment, paragraph or string.
struct Passage {
  std::string_view before;  // On the word's line.
  std::string_view after;
  // Empty unless the passage goes on there.
  std::string_view previous_line = {};
  std::string_view next_line = {};
};

// What stands within a few words of a word.
struct Company {
  // Whether a known word stands next to it, and no more of the others are unknown than known.
  [[nodiscard]] bool IsSentence() const {
    return has_known_neighbour && !IsForeign() && known_words >= unknown_words;
  }
  [[nodiscard]] bool IsForeign() const {
    return foreign_words > function_words || (unknown_words > 1 && function_words == 0);
  }

  int known_words = 0;
  int function_words = 0;    // Those of them that mark running text: "the", "of".
  int lower_case_words = 0;  // Those of them that have no capital.
  int unknown_words = 0;
  int foreign_words = 0;  // Function words of a language that is not set.
  bool has_known_neighbour = false;
  // The neighbours in lower case. Empty where there is none, or it is no plain word.
  std::string before = {};
  std::string after = {};
};

// Reads a bounded amount of the passage.
Company CompanyIn(const Passage& passage, const dictionaries::Languages& languages);

}  // namespace nearmiss::spelling

#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "dictionaries/language.h"

namespace nearmiss::dictionaries {

// A candidate as the explanation of a typed word, by the noisy channel. Costs are minus the natural
// logarithms of chances.
struct Suggestion {
  std::string word;  // In the dictionary's case.
  std::string key;
  float slip = 0;  // Of typing the word for this one.
  float rarity = 0;
  float cost = 0;  // Both together, and a little for a lost capital or first letter.
};

// Cheapest first, each key once. Leaves out the word itself, and obscenities and slurs.
std::vector<Suggestion> Rank(std::string_view word, std::vector<Candidate> candidates);

enum class LetterCase { kLower, kCapitalised, kCapitals };

LetterCase CaseOf(std::string_view word);

// The suggestion in capitals, or with a capital, if the typed word is so.
std::string InCaseOf(std::string_view typed, std::string_view suggestion);

}  // namespace nearmiss::dictionaries

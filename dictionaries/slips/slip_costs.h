#pragma once
#include <cstdint>

#include "dictionaries/slips/substring_slips.h"

// The cost of each edit, in tenths of a natural logarithm. Letters are those of BaseLetters.
namespace nearmiss::dictionaries {

// Stands before and after a word.
inline constexpr char kWordEdge = '#';

// 0 to 25 for a letter from a to z, 26 for the edge, else 27.
constexpr std::uint8_t SymbolOf(char letter) {
  if (letter >= 'a' && letter <= 'z') return letter - 'a';
  return letter == kWordEdge ? 26 : 27;
}

int ReplaceCost(char meant, char typed);
int SwapCost(char first_meant, char second_meant);
// Of leaving out, and of adding, a letter between two others.
int OmitCost(char before, char letter, char after);
int AddCost(char before, char letter, char after);

// Of letters for letters.
const SubstringSlips& LetterSlips();

}  // namespace nearmiss::dictionaries

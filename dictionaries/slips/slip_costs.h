#pragma once
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "absl/functional/function_ref.h"

// The cost of each edit, in tenths of a natural logarithm. Letters are those of BaseLetters.
namespace nearmiss {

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

// Typing one substring for another, of one to four letters each.
struct SubstringSlip {
  std::string_view meant;
  std::string_view typed;
  int cost;
};

// Visits each slip whose typed side occurs in `letters`, by rising end.
void ForEachSubstringSlip(std::string_view letters,
                          absl::FunctionRef<void(std::size_t end, const SubstringSlip&)> visit);

}  // namespace nearmiss

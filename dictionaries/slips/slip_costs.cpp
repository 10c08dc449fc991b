#include "dictionaries/slips/slip_costs.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <string>

#include "core/text/utf8.h"
#include "dictionaries/lexicon/letters.h"

namespace nearmiss::dictionaries {
namespace {

constexpr std::size_t kFittedSymbols = 27;
using CostTable = std::array<std::array<std::uint8_t, kFittedSymbols>, kFittedSymbols>;

#include "dictionaries/slips/fitted_costs.inc"

// For characters beyond a to z.
constexpr int kReplaceOther = 58;
constexpr int kSwapOther = 40;
constexpr int kOmitOther = 35;
constexpr int kAddOther = 60;
constexpr int kDoublingDiscount = 20;
constexpr int kOmitApostrophe = 10;
constexpr int kOmitSpace = 45;
constexpr int kAddSpaceOrApostrophe = 40;

// Pairs of Cyrillic letters that sound alike where unstressed or unvoiced.
constexpr std::string_view kAlikeLetters = "ао еи ея иы еэ зс дт бп вф гк жш шщ ьъ";
constexpr int kReplaceAlike = 35;

bool SoundAlike(char a, char b) {
  static const std::string pairs = BaseLetters(kAlikeLetters);
  return !IsAsciiByte(a) && !IsAsciiByte(b) &&
         (pairs.find(std::string{a, b}) != pairs.npos ||
          pairs.find(std::string{b, a}) != pairs.npos);
}

bool IsFitted(char letter) { return SymbolOf(letter) < kFittedSymbols; }

// The neighbour that explains the edit better counts double. Any but a letter is like an edge.
int CostBetween(const CostTable& after_table, const CostTable& before_table, char before,
                char letter, char after) {
  const auto cost = [&](const CostTable& table, char neighbour) -> int {
    return table[SymbolOf(letter)][SymbolOf(IsFitted(neighbour) ? neighbour : kWordEdge)];
  };
  const int first = cost(after_table, before);
  const int second = cost(before_table, after);
  return (first + second + std::min(first, second)) / 3;
}

}  // namespace

int ReplaceCost(char meant, char typed) {
  if (IsFitted(meant) && IsFitted(typed)) return kReplace[SymbolOf(meant)][SymbolOf(typed)];
  return SoundAlike(meant, typed) ? kReplaceAlike : kReplaceOther;
}

int SwapCost(char first_meant, char second_meant) {
  return IsFitted(first_meant) && IsFitted(second_meant)
             ? kSwap[SymbolOf(first_meant)][SymbolOf(second_meant)]
             : kSwapOther;
}

int OmitCost(char before, char letter, char after) {
  if (IsFitted(letter)) return CostBetween(kOmitAfter, kOmitBefore, before, letter, after);
  if (letter == '\'') return kOmitApostrophe;
  if (letter == ' ') return kOmitSpace;
  return kOmitOther - (letter == before ? kDoublingDiscount : 0);
}

int AddCost(char before, char letter, char after) {
  if (IsFitted(letter)) return CostBetween(kAddAfter, kAddBefore, before, letter, after);
  if (letter == '\'' || letter == ' ') return kAddSpaceOrApostrophe;
  return kAddOther - (letter == before ? kDoublingDiscount : 0);
}

const SubstringSlips& LetterSlips() {
  static const SubstringSlips slips({std::begin(kFittedSlips), std::end(kFittedSlips)});
  return slips;
}

}  // namespace nearmiss::dictionaries

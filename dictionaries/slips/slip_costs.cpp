#include "dictionaries/slips/slip_costs.h"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "core/align/aho_corasick.h"

namespace nearmiss {
namespace {

constexpr std::size_t kFittedSymbols = 27;
using CostTable = std::array<std::array<std::uint8_t, kFittedSymbols>, kFittedSymbols>;

#include "dictionaries/slips/fitted_costs.inc"

// For characters beyond a to z.
constexpr int kReplaceOther = 70;
constexpr int kSwapOther = 40;
constexpr int kOmitOther = 35;
constexpr int kAddOther = 60;
constexpr int kDoublingDiscount = 20;
constexpr int kOmitApostrophe = 10;
constexpr int kOmitSpace = 45;
constexpr int kAddSpaceOrApostrophe = 40;

// Each row holds spellings of one sound. A writer who goes by ear may use any for another.
constexpr int kSameSound = 45;
constexpr std::array<std::string_view, 9> kSpellingsOfSounds[] = {
    {"f", "ff", "ph", "gh"},
    {"k", "c", "ck", "ch", "cc", "q", "qu", "que"},
    {"s", "ss", "c", "sc", "ps", "ce", "se"},
    {"j", "g", "dg", "dge", "ge", "gi"},
    {"sh", "ch", "ti", "ci", "si", "ssi", "sci", "sch"},
    {"ch", "tch", "t"},
    {"z", "s", "zz", "se", "ss"},
    {"x", "ks", "cs", "cks", "cc", "xc", "gs"},
    {"kw", "qu", "cw"},
    {"n", "kn", "gn", "pn"},
    {"m", "mb", "mn"},
    {"r", "wr", "rh"},
    {"t", "ed", "bt", "ght"},
    {"g", "gu", "gh", "gue"},
    {"ee", "ea", "ie", "ei", "e", "i", "y", "ey"},
    {"a", "ai", "ay", "ei", "ey", "eigh"},
    {"i", "y", "igh", "ie", "uy"},
    {"o", "oa", "ow", "oe", "ou", "ough", "eau"},
    {"oo", "u", "ew", "ue", "ou", "ui", "eu", "o"},
    {"oi", "oy"},
    {"or", "aw", "au", "our", "ore", "oar", "augh", "ough", "al"},
    {"er", "ir", "ur", "or", "ar", "ear", "our", "re", "ure"},
    {"air", "are", "ear", "ere", "eir"},
    {"le", "el", "al", "il", "ol", "ul"},
    {"us", "ous", "ious", "eous", "is", "ess"},
    {"shun", "shon", "shen", "tion", "sion", "cian"},
    {"ite", "ight"},
    {"ate", "ait"},
    {"cher", "ture"},
    {"#", "e#"},
    {"s#", "es#", "z#"},
    {"ed#", "d#", "t#"},
    {"ing#", "in#"},
};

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

std::vector<SubstringSlip> AllSubstringSlips() {
  std::vector<SubstringSlip> slips(std::begin(kFittedSlips), std::end(kFittedSlips));
  for (const auto& spellings : kSpellingsOfSounds) {
    for (const std::string_view meant : spellings) {
      for (const std::string_view typed : spellings) {
        if (!meant.empty() && !typed.empty() && meant != typed && meant.size() + typed.size() > 2)
          slips.push_back({meant, typed, kSameSound});
      }
    }
  }
  std::ranges::sort(slips, {}, &SubstringSlip::typed);
  return slips;
}

class SubstringSlips {
 public:
  SubstringSlips() : slips_(AllSubstringSlips()), typed_sides_(GroupByTypedSide()) {}

  void ForEachIn(std::string_view letters,
                 absl::FunctionRef<void(std::size_t, const SubstringSlip&)> visit) const {
    AhoCorasick::State state = AhoCorasick::kStart;
    for (std::size_t i = 0; i < letters.size(); ++i) {
      state = typed_sides_.Next(state, static_cast<unsigned char>(letters[i]));
      typed_sides_.ForEachWordAt(state, [&](std::uint32_t side) {
        for (std::size_t s = starts_[side]; s < starts_[side + 1]; ++s) visit(i + 1, slips_[s]);
      });
    }
  }

 private:
  std::vector<std::u32string> GroupByTypedSide() {
    std::vector<std::u32string> sides;
    for (std::size_t i = 0; i < slips_.size(); ++i) {
      if (i > 0 && slips_[i].typed == slips_[i - 1].typed) continue;
      starts_.push_back(i);
      sides.emplace_back(slips_[i].typed.begin(), slips_[i].typed.end());
    }
    starts_.push_back(slips_.size());
    return sides;
  }

  std::vector<SubstringSlip> slips_;
  std::vector<std::size_t> starts_;  // Into slips_, by the typed side's number.
  AhoCorasick typed_sides_;
};

}  // namespace

int ReplaceCost(char meant, char typed) {
  return IsFitted(meant) && IsFitted(typed) ? kReplace[SymbolOf(meant)][SymbolOf(typed)]
                                            : kReplaceOther;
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

void ForEachSubstringSlip(std::string_view letters,
                          absl::FunctionRef<void(std::size_t, const SubstringSlip&)> visit) {
  static const SubstringSlips slips;
  slips.ForEachIn(letters, visit);
}

}  // namespace nearmiss

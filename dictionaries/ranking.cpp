#include "dictionaries/ranking.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/text/normalize.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"
#include "dictionaries/english/offensive.h"
#include "dictionaries/slips/ear_meter.h"
#include "dictionaries/slips/slip_meter.h"

namespace nearmiss::dictionaries {
namespace {

// Under 1, because people misspell rare words more often than common ones.
constexpr float kWeightOfRarity = 0.75F;
constexpr float kLostCapital = 2.5F;
constexpr float kOtherFirstLetter = 0.3F;

// Someone who spells by ear makes several errors at once, but keeps to the word's sound.
constexpr float kByEar = -0.5F;
constexpr float kWeightOfLetters = 0.5F;
constexpr float kWeightOfSounds = 0.43F;
// For a word whose pronunciation is not known, the sounds cost this share of the letters.
constexpr float kSoundsUnknown = 0.8F;
// The rarer a word, the likelier that its writer does not know its spelling.
constexpr float kWeightOfIgnorance = 0.2F;
constexpr float kMiddlingRarity = 11;

// The likelier of a slip of the fingers and a guess by ear.
float SlipCost(float by_letters, const Candidate& meant, const EarMeter& ear) {
  const float by_sounds =
      meant.pronunciation.empty() ? kSoundsUnknown * by_letters : ear.Cost(meant.pronunciation);
  return std::min(by_letters, kByEar + kWeightOfLetters * by_letters + kWeightOfSounds * by_sounds -
                                  kWeightOfIgnorance * (meant.rarity - kMiddlingRarity));
}

bool StartsWithCapital(std::string_view word) {
  std::size_t offset = 0;
  return !word.empty() && Classify(DecodeNext(word, offset)) == CharClass::kUpper;
}

}  // namespace

std::vector<Suggestion> Rank(std::string_view word, std::vector<Candidate> candidates) {
  if (candidates.empty()) return {};
  const std::string typed = NormalKey(word);
  const SlipMeter meter(typed);
  const EarMeter ear(typed);
  std::vector<Suggestion> ranked;
  ranked.reserve(candidates.size());
  for (Candidate& candidate : candidates) {
    std::string key = NormalKey(candidate.word);
    if (key == typed || IsOffensive(key)) continue;
    const float slip =
        SlipCost(std::min(meter.Cost(key), candidate.max_slip.value_or(INFINITY)), candidate, ear);
    const bool lost_capital = StartsWithCapital(candidate.word) && !StartsWithCapital(word);
    const float cost = slip + kWeightOfRarity * candidate.rarity +
                       (lost_capital ? kLostCapital : 0) +
                       (key.starts_with(typed.substr(0, 1)) ? 0 : kOtherFirstLetter);
    ranked.push_back({std::move(candidate.word), std::move(key), slip, candidate.rarity, cost});
  }
  std::ranges::sort(ranked, {}, [](const Suggestion& s) { return std::tie(s.cost, s.word); });
  auto kept = ranked.begin();
  for (Suggestion& suggestion : ranked) {
    if (std::ranges::find(ranked.begin(), kept, suggestion.key, &Suggestion::key) == kept)
      std::swap(*kept++, suggestion);
  }
  ranked.erase(kept, ranked.end());
  return ranked;
}

LetterCase CaseOf(std::string_view word) {
  if (!StartsWithCapital(word)) return LetterCase::kLower;
  std::size_t letters = 0;
  for (std::size_t offset = 0; offset < word.size(); ++letters) {
    if (Classify(DecodeNext(word, offset)) == CharClass::kLower) return LetterCase::kCapitalised;
  }
  return letters > 1 ? LetterCase::kCapitals : LetterCase::kCapitalised;
}

std::string InCaseOf(std::string_view typed, std::string_view suggestion) {
  const LetterCase letter_case = CaseOf(typed);
  if (letter_case == LetterCase::kLower || suggestion.empty()) return std::string(suggestion);
  std::u32string letters = DecodeUtf8(suggestion);
  const auto end = letter_case == LetterCase::kCapitals ? letters.end() : letters.begin() + 1;
  std::transform(letters.begin(), end, letters.begin(), ToUpper);
  return EncodeUtf8(letters);
}

}  // namespace nearmiss::dictionaries

#include "server/spelling/verdict/word_features.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "core/distance/osa.h"
#include "core/text/normalize.h"
#include "core/text/utf8.h"
#include "dictionaries/lexicon/letters.h"

namespace nearmiss::spelling {
namespace {

// Words rarer than this make no compound. A short one must be commoner, since many are words by
// chance.
constexpr float kMaxRarityInCompound = 17;
constexpr float kRarityOfTwoLetters = 5;
constexpr float kRarityOfThreeLetters = 2;

// In a new term, for an alphabet of which there are no statistics.
constexpr float kRarityOfOtherLetter = 3;

constexpr float kMaxLettersOfShortForm = 4;

float Log2Count(std::uint64_t count) { return std::log2(static_cast<float>(count + 1)); }

bool DropsOnlyVowels(std::string_view typed, std::string_view meant) {
  if (typed.size() >= meant.size()) return false;
  for (const char letter : meant) {
    if (typed.starts_with(letter)) {
      typed.remove_prefix(1);
    } else if (!dictionaries::IsVowel(letter)) {
      return false;
    }
  }
  return typed.empty();
}

void MeasureSlip(std::string_view key, const dictionaries::Suggestion& meant,
                 const WordSources& sources, Features& features) {
  const dictionaries::Language& of_code = dictionaries::Languages::ForIdentifiers();
  const std::optional<dictionaries::WordFacts> facts = of_code.FactsOf(meant.key);
  const bool is_phrase = meant.key.find(' ') != std::string::npos;
  features.Set(Feature::kSlipCost, meant.slip);
  features.Set(Feature::kEdits, OsaDistance(DecodeUtf8(key), DecodeUtf8(meant.key)));
  features.Set(Feature::kMeantRarity, meant.rarity);
  features.Set(Feature::kMeantTechnicalRarity, facts ? facts->technical_rarity : meant.rarity);
  features.Set(Feature::kMeantIsPhrase,
               is_phrase && !of_code.StandsApart(
                                std::string_view(meant.key).substr(0, meant.key.find(' '))));
  if (!is_phrase && sources.languages.Knowing(meant.word) == nullptr) {
    features.Set(Feature::kMeantIsTerm, true);
    features.Set(Feature::kCountOfTerm, Log2Count(sources.vocabulary.Usage(meant.key).count));
  }
  features.Set(Feature::kLostApostrophe,
               std::ranges::count(meant.key, '\'') > std::ranges::count(key, '\''));
  const float as_coinage = of_code.RarityAsCoinage(key).value_or(
      kRarityOfOtherLetter * static_cast<float>(CountCodePoints(key) + 1));
  features.Set(Feature::kSlipOverCoinage, as_coinage - meant.slip - meant.rarity);
}

// Programmers make terms by adding a letter to a word, or by shortening it.
void MeasureLikeness(std::string_view key, std::string_view meant, Features& features) {
  const std::string_view tail = key.substr(1);
  const std::string_view head = key.substr(0, key.size() - 1);
  const bool is_swapped_at_start = meant.size() > 1 && key[0] == meant[1] && key[1] == meant[0];
  features.Set(Feature::kFirstLetterAdded, tail == meant);
  features.Set(Feature::kFirstLetterChanged,
               key[0] != meant[0] && tail != meant && !is_swapped_at_start);
  features.Set(Feature::kLastLetterAdded, head == meant && !head.ends_with(key.back()));
  features.Set(Feature::kLastLetterChanged, head == meant.substr(0, meant.size() - 1));
  features.Set(Feature::kEndingCut, meant.starts_with(key));
  features.Set(Feature::kVowelsDropped, DropsOnlyVowels(key, meant));
}

float CommonnessInCompound(std::size_t size, const std::optional<dictionaries::WordFacts>& facts) {
  if (!facts || size < 2) return 0;
  const float rarity = std::min(facts->rarity, facts->technical_rarity);
  const float for_size = size == 2 ? kRarityOfTwoLetters : size == 3 ? kRarityOfThreeLetters : 0;
  return kMaxRarityInCompound - rarity - for_size;
}

float CompoundCommonness(std::string_view key) {
  const dictionaries::Language& of_code = dictionaries::Languages::ForIdentifiers();
  float best = 0;
  of_code.ForEachWordStarting(key, [&](std::size_t cut, const dictionaries::WordFacts& facts) {
    const float first = CommonnessInCompound(cut, facts);
    if (first <= best || of_code.StandsApart(key.substr(0, cut))) return;
    const float second = CommonnessInCompound(key.size() - cut, of_code.FactsOf(key.substr(cut)));
    best = std::max(best, std::min(first, second));
  });
  return best;
}

// Whether it is the plural of a term that the vocabulary uses at least as often.
bool IsPluralOfTerm(std::string_view key, std::uint64_t count, const WordSources& sources) {
  const std::string_view singular = key.substr(0, key.size() - 1);
  return key.ends_with('s') && sources.vocabulary.Usage(singular).count > 2 * count &&
         sources.languages.Knowing(singular) == nullptr;
}

void MeasureShape(std::string_view word, std::string_view key, const WordSources& sources,
                  Features& features) {
  const dictionaries::LetterCase letter_case = dictionaries::CaseOf(word);
  const dictionaries::Sightings seen = dictionaries::Languages::ForIdentifiers().SightingsOf(key);
  features.Set(Feature::kLength, CountCodePoints(key));
  features.Set(Feature::kAllCapitals, letter_case == dictionaries::LetterCase::kCapitals);
  features.Set(Feature::kCapitalised, letter_case == dictionaries::LetterCase::kCapitalised);
  features.Set(Feature::kAccented,
               !IsAscii(key) && !sources.languages.Any(&dictionaries::Orthography::needs_accents));
  features.Set(Feature::kDerived, sources.languages.Derive(word));
  features.Set(Feature::kCompound, CompoundCommonness(key));
  features.Set(Feature::kRareWord, seen.as_rare_word);
  features.Set(letter_case == dictionaries::LetterCase::kCapitalised ? Feature::kCapitalisedName
                                                                     : Feature::kListedName,
               seen.as_name);
  features.Set(Feature::kManuals, seen.manuals);
  features.Set(Feature::kCountInManuals, seen.count_bits);
}

// Whether the counts leave so little chance of a typo that no slip is looked for. Most unknown
// words of a large tree end here.
bool IsPlainlyTerm(const workspace::WordUsage& usage, const Features& features) {
  const bool is_mostly_code = 2 * usage.in_code > usage.count;
  const bool is_common = usage.count > kMaxCopiesOfTypo;
  if (features[Feature::kLength] <= kMaxLettersOfShortForm) {
    return is_common || usage.count > 2 * usage.files + 1 || (is_mostly_code && usage.count > 1) ||
           (is_mostly_code && features[Feature::kLength] < kMaxLettersOfShortForm);
  }
  return is_mostly_code && (is_common || features[Feature::kCompound] >= kPlainCompound);
}

// Whether the two differ in accents alone, in a language that may do without them.
bool DiffersInOptionalAccents(std::string_view key, const dictionaries::Suggestion& meant,
                              const dictionaries::Languages& languages) {
  if (dictionaries::BaseLetters(meant.key) != dictionaries::BaseLetters(key)) return false;
  const dictionaries::Language* language = languages.Knowing(meant.word);
  return language != nullptr ? !language->orthography().needs_accents
                             : !languages.Any(&dictionaries::Orthography::needs_accents);
}

void MeasureUse(std::string_view key, const workspace::WordUsage& usage,
                const dictionaries::Suggestion& meant, const WordSources& sources,
                Features& features) {
  const workspace::Vocabulary& vocabulary = sources.vocabulary;
  const std::uint64_t count = std::max<std::uint64_t>(usage.count, 1);
  features.Set(Feature::kCount, Log2Count(count - 1));
  features.Set(Feature::kCountInEachFile,
               Log2Count(count - 1) - Log2Count(std::max<std::uint64_t>(usage.files, 1) - 1));
  features.Set(Feature::kLeadOfMeant,
               Log2Count(vocabulary.Usage(meant.key).count) - Log2Count(count - 1));
  features.Set(Feature::kShareInCode,
               static_cast<double>(usage.in_code) / static_cast<double>(count));
  features.Set(Feature::kVocabularySize, std::log2(RoundedSize(vocabulary)));
  features.Set(Feature::kDerivedFromTerm, IsPluralOfTerm(key, count, sources));
}

}  // namespace

std::optional<dictionaries::Suggestion> MeasureWord(std::string_view word,
                                                    const WordSources& sources,
                                                    Features& features) {
  const std::string key = NormalKey(word);
  MeasureShape(word, key, sources, features);
  const workspace::WordUsage usage = sources.vocabulary.Usage(key);
  if (IsPlainlyTerm(usage, features)) return std::nullopt;
  std::vector<dictionaries::Suggestion> ranked =
      RankedCorrections(word, sources, dictionaries::Effort::kQuick);
  if (features[Feature::kDerived] != 0)
    std::erase_if(ranked, [&](const dictionaries::Suggestion& s) {
      return dictionaries::Languages::ForIdentifiers().AreFormsOfOneWord(key, s.key);
    });
  if (ranked.empty()) return std::nullopt;
  const dictionaries::Suggestion& meant = ranked.front();
  if (DiffersInOptionalAccents(key, meant, sources.languages)) return std::nullopt;
  MeasureSlip(key, meant, sources, features);
  MeasureLikeness(key, meant.key, features);
  MeasureUse(key, usage, meant, sources, features);
  return std::move(ranked.front());
}

}  // namespace nearmiss::spelling

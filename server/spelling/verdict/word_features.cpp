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

constexpr float kCostOfPoorExplanation = 16;
constexpr float kLeastLettersOfTwoSlips = 7;
constexpr float kRarityOfOddLetters = 3.2F;
constexpr float kShareThatRepeatTypo = 0.2F;

float Log2Count(std::uint64_t count) { return std::log2(static_cast<float>(count + 1)); }

float RarityAsTerm(std::string_view key) {
  return dictionaries::Languages::ForIdentifiers().RarityAsCoinage(key).value_or(
      kRarityOfOtherLetter * static_cast<float>(CountCodePoints(key) + 1));
}

float LogSources(std::string_view key) {
  return static_cast<float>(dictionaries::Languages::ForIdentifiers().BreadthOf(key).log_sources) /
         dictionaries::Breadth::kDoubling;
}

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

void MeasureMeant(std::string_view key, const dictionaries::Suggestion& meant,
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
  features.Set(Feature::kMeantIsSplit, is_phrase);
  features.Set(Feature::kMeantIsTerm,
               !is_phrase && sources.languages.Knowing(meant.word) == nullptr);
  features.Set(Feature::kMeantIsName, facts && (facts->has_capital || facts->is_term));
  features.Set(Feature::kLostApostrophe,
               std::ranges::count(meant.key, '\'') > std::ranges::count(key, '\''));
  features.Set(Feature::kSlipOverCoinage, RarityAsTerm(key) - meant.slip - meant.rarity);
}

// Programmers make terms by adding a letter to a word, or by shortening it.
void MeasureLikeness(std::string_view key, std::string_view meant, Features& features) {
  const std::size_t start = std::ranges::mismatch(key, meant).in1 - key.begin();
  std::string_view typed_part = key.substr(start);
  std::string_view meant_part = meant.substr(start);
  while (!typed_part.empty() && !meant_part.empty() && typed_part.back() == meant_part.back()) {
    typed_part.remove_suffix(1);
    meant_part.remove_suffix(1);
  }
  const auto are_sizes = [&](std::size_t of_typed, std::size_t of_meant) {
    return typed_part.size() == of_typed && meant_part.size() == of_meant;
  };
  const std::string_view added = typed_part.empty() ? meant_part : typed_part;
  const bool is_doubling =
      (are_sizes(0, 1) || are_sizes(1, 0)) && start > 0 && key[start - 1] == added[0];
  const std::size_t end = key.size() - start - typed_part.size();
  features.Set(Feature::kSwapped,
               are_sizes(2, 2) && typed_part[0] == meant_part[1] && typed_part[1] == meant_part[0]);
  features.Set(Feature::kDoubling, is_doubling);
  features.Set(Feature::kLettersAdded, std::ssize(key) - std::ssize(meant));
  features.Set(Feature::kSameStart, start);
  features.Set(Feature::kSameEnd, end);
  features.Set(Feature::kFirstLetterAdded, are_sizes(1, 0) && start == 0);
  features.Set(Feature::kLastLetterAdded, are_sizes(1, 0) && end == 0 && !is_doubling);
  features.Set(Feature::kVowelsDropped, DropsOnlyVowels(key, meant));
  features.Set(Feature::kVowelChanged, are_sizes(1, 1) && dictionaries::IsVowel(typed_part[0]) &&
                                           dictionaries::IsVowel(meant_part[0]));
}

float CommonnessInCompound(std::size_t size, const std::optional<dictionaries::WordFacts>& facts) {
  if (!facts || size < 2) return 0;
  const float rarity = std::min(facts->rarity, facts->technical_rarity);
  const float for_size = size == 2 ? kRarityOfTwoLetters : size == 3 ? kRarityOfThreeLetters : 0;
  return kMaxRarityInCompound - rarity - for_size;
}

void MeasureParts(std::string_view key, Features& features) {
  const dictionaries::Language& of_code = dictionaries::Languages::ForIdentifiers();
  float best = 0;
  std::size_t longest = 0;
  of_code.ForEachWordStarting(key, [&](std::size_t cut, const dictionaries::WordFacts& facts) {
    const float first = CommonnessInCompound(cut, facts);
    if (first >= kPlainCompound) longest = cut;
    if (first <= best || of_code.StandsApart(key.substr(0, cut))) return;
    const float second = CommonnessInCompound(key.size() - cut, of_code.FactsOf(key.substr(cut)));
    best = std::max(best, std::min(first, second));
  });
  features.Set(Feature::kCompound, best);
  features.Set(Feature::kWordAtStart,
               static_cast<double>(longest) / static_cast<double>(key.size()));
}

// Whether it is the plural of a term that the vocabulary uses at least as often.
bool IsPluralOfTerm(std::string_view key, std::uint64_t count, const WordSources& sources) {
  const std::string_view singular = key.substr(0, key.size() - 1);
  return key.ends_with('s') && sources.vocabulary.Usage(singular).count > 2 * count &&
         sources.languages.Knowing(singular) == nullptr;
}

void MeasureSightings(std::string_view key, Features& features) {
  const dictionaries::Language& of_code = dictionaries::Languages::ForIdentifiers();
  const dictionaries::Sightings seen = of_code.SightingsOf(key);
  const dictionaries::Breadth breadth = of_code.BreadthOf(key);
  const auto share = [](float stored) { return stored / dictionaries::Breadth::kAll; };
  features.Set(Feature::kRareWord, seen.as_rare_word);
  features.Set(Feature::kListedName, seen.as_name);
  features.Set(Feature::kSources, LogSources(key));
  features.Set(Feature::kSourcesInProse, share(breadth.in_prose));
  features.Set(Feature::kSourcesOften, share(breadth.often));
  features.Set(Feature::kSourcesWithCapital, share(breadth.with_capital));
}

double ShareInCode(const workspace::WordUsage& usage) {
  return static_cast<double>(usage.in_code) /
         static_cast<double>(std::max<std::uint64_t>(usage.count, 1));
}

void MeasureUse(std::string_view key, const WordSources& sources, Features& features) {
  const workspace::WordUsage usage = sources.vocabulary.Usage(key);
  const std::uint64_t count = std::max<std::uint64_t>(usage.count, 1);
  features.Set(Feature::kUses, Log2Count(count - 1));
  features.Set(Feature::kUsesInEachFile,
               Log2Count(count - 1) - Log2Count(std::max<std::uint64_t>(usage.files, 1) - 1));
  features.Set(Feature::kShareInCode, ShareInCode(usage));
  features.Set(Feature::kVocabularySize, std::log2(RoundedSize(sources.vocabulary)));
  features.Set(Feature::kDerivedFromTerm, IsPluralOfTerm(key, count, sources));
}

// The wider search is slow, so it is kept for long and rare words that nothing else explains.
bool MayBeTwoSlips(const Features& features) {
  return features[Feature::kLength] >= kLeastLettersOfTwoSlips && features[Feature::kUses] <= 2 &&
         features[Feature::kAllCapitals] == 0 && features[Feature::kCompound] < kPlainCompound &&
         features[Feature::kDerived] == 0 &&
         features[Feature::kSourcesOften] < kShareThatRepeatTypo &&
         features[Feature::kListedName] == 0 && features[Feature::kShareInCode] < 1 &&
         features[Feature::kRarityOfLetters] < kRarityOfOddLetters;
}

// Whether the two differ in accents alone, in a language that may do without them.
bool DiffersInOptionalAccents(std::string_view key, const dictionaries::Suggestion& meant,
                              const dictionaries::Languages& languages) {
  if (dictionaries::BaseLetters(meant.key) != dictionaries::BaseLetters(key)) return false;
  const dictionaries::Language* language = languages.Knowing(meant.word);
  return language != nullptr ? !language->orthography().needs_accents
                             : !languages.Any(&dictionaries::Orthography::needs_accents);
}

void MeasureUseOfMeant(std::string_view meant, const WordSources& sources, Features& features) {
  const workspace::WordUsage usage = sources.vocabulary.Usage(meant);
  features.Set(Feature::kLeadInCorpus, LogSources(meant) - features[Feature::kSources]);
  features.Set(Feature::kLeadOfMeant, Log2Count(usage.count) - features[Feature::kUses]);
  features.Set(Feature::kUsesOfMeant, Log2Count(usage.count));
  features.Set(Feature::kMeantShareInCode, ShareInCode(usage));
}

}  // namespace

void MeasureShape(std::string_view word, const WordSources& sources, Features& features) {
  const std::string key = NormalKey(word);
  const dictionaries::LetterCase letter_case = dictionaries::CaseOf(word);
  const std::size_t length = CountCodePoints(key);
  features.Set(Feature::kLength, length);
  features.Set(Feature::kAllCapitals, letter_case == dictionaries::LetterCase::kCapitals);
  features.Set(Feature::kCapitalised, letter_case == dictionaries::LetterCase::kCapitalised);
  features.Set(Feature::kAccented,
               !IsAscii(key) && !sources.languages.Any(&dictionaries::Orthography::needs_accents));
  features.Set(Feature::kApostrophe, key.find('\'') != std::string::npos);
  features.Set(Feature::kRarityOfLetters, RarityAsTerm(key) / static_cast<float>(length + 1));
  features.Set(Feature::kDerived, sources.languages.Derive(word));
  MeasureParts(key, features);
  MeasureSightings(key, features);
  MeasureUse(key, sources, features);
}

std::optional<dictionaries::Suggestion> MeasureSlip(std::string_view word,
                                                    const WordSources& sources,
                                                    Features& features) {
  constexpr float kLeadOfOnlyOne = 12;
  const std::string key = NormalKey(word);
  const bool is_wrong_form = sources.languages.HaveWrongForm(word);
  std::vector<dictionaries::Suggestion> ranked =
      RankedCorrections(word, sources, dictionaries::Effort::kQuick);
  if ((ranked.empty() || ranked[0].cost > kCostOfPoorExplanation) && MayBeTwoSlips(features))
    ranked = RankedCorrections(word, sources, dictionaries::Effort::kThorough);
  if (features[Feature::kDerived] != 0 && !is_wrong_form)
    std::erase_if(ranked, [&](const dictionaries::Suggestion& s) {
      return dictionaries::Languages::ForIdentifiers().AreFormsOfOneWord(key, s.key);
    });
  if (ranked.empty()) return std::nullopt;
  const dictionaries::Suggestion& meant = ranked.front();
  if (DiffersInOptionalAccents(key, meant, sources.languages)) return std::nullopt;
  features.Set(Feature::kIsWrongForm, is_wrong_form);
  features.Set(Feature::kLeadOfBest,
               ranked.size() > 1 ? ranked[1].cost - meant.cost : kLeadOfOnlyOne);
  MeasureMeant(key, meant, sources, features);
  MeasureLikeness(key, meant.key, features);
  MeasureUseOfMeant(meant.key, sources, features);
  return std::move(ranked.front());
}

}  // namespace nearmiss::spelling

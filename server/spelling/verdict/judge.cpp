#include "server/spelling/verdict/judge.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "dictionaries/english/derivation.h"
#include "dictionaries/english/embedded.h"
#include "server/spelling/verdict/doubled.h"
#include "server/spelling/verdict/line_features.h"
#include "server/spelling/verdict/real_word_slip.h"
#include "server/spelling/verdict/signals.h"
#include "server/spelling/verdict/stem.h"
#include "server/spelling/verdict/word_features.h"

namespace nearmiss {
namespace {

constexpr std::size_t kMinJudgedLetters = 3;
constexpr std::size_t kMaxJudgedBytes = 64;
constexpr std::size_t kMaxElidedBytes = 6;

// The log-odds of what a rule decides.
constexpr float kCertain = 10;

// Of reading a word as a regular derivation, on the scale of a suggestion's cost.
constexpr float kCostOfDerived = 17;

// The quick search is enough if it finds a cheap correction, or an easy slip for a word in use.
constexpr float kGoodCost = 14;
constexpr float kGoodSlip = 6.5F;
// Suggestions that cost this much more than the best are not worth showing.
constexpr float kMaxCostOverBest = 9;
// A correction is clear if it is a small slip, and has this share of the chances of all.
constexpr float kMaxClearSlip = 9;
constexpr double kMinClearShare = 0.95;

Evidence Settled(Standing standing) {
  return {standing, standing, standing == Standing::kLikelyTypo ? kCertain : -kCertain};
}

// `otherwise` is the word's standing where it is no likely typo.
Evidence Weighed(float log_odds, Standing otherwise) {
  return {otherwise,
          log_odds + kMaxLogOddsOfLine >= kLikelyLogOdds ? Standing::kLikelyTypo : otherwise,
          log_odds};
}

bool HasPunctuation(std::string_view word) { return word.find_first_of(" '-.") != word.npos; }

bool IsGoodEnough(const Suggestion& meaning, const Vocabulary& vocabulary) {
  return meaning.cost <= kGoodCost ||
         (meaning.slip <= kGoodSlip && vocabulary.Usage(meaning.key).count > 0);
}

bool IsClear(const std::vector<Suggestion>& meanings) {
  if (meanings.empty() || meanings[0].slip > kMaxClearSlip) return false;
  double total = 0;
  for (const Suggestion& meaning : meanings) total += std::exp(meanings[0].cost - meaning.cost);
  return 1 / total >= kMinClearShare;
}

// If English has the word only as a name, and it lacks its capital, the cost of reading it so.
std::optional<float> CostAsUncapitalisedName(std::string_view word) {
  const LexiconEntry* entry = EnglishLexicon().Find(word);
  if (entry == nullptr || entry->capitals == 0 || entry->level == kTermLevel) return std::nullopt;
  return std::min(entry->rarity, entry->technical_rarity) * kRarityUnit;
}

std::optional<std::string_view> FirstOfEqualWords(std::string_view text) {
  const std::size_t half = text.size() / 2;
  const std::string_view first = text.substr(0, half);
  if (half > 0 && text[half] == ' ' &&
      absl::EqualsIgnoreCase(AbslView(first), AbslView(text.substr(half + 1))))
    return first;
  return std::nullopt;
}

}  // namespace

Judge::Judge(Languages languages, AcceptedWords accepted)
    : languages_(std::move(languages)), accepted_(std::move(accepted)) {}

Judge::Listing Judge::Look(std::string_view word, const Stem& stem) const {
  if (word.size() > kMaxJudgedBytes || CountCodePoints(stem.word) < kMinJudgedLetters ||
      !languages_.UseScriptOf(stem.word))
    return Listing::kNotJudged;
  if (accepted_.Contains(stem.word)) return Listing::kKnown;
  if (languages_.Knowing(stem.word) != nullptr) {
    return !languages_.HasOthersThanEnglish() && IsSeldomUsed(NormalKey(stem.word))
               ? Listing::kSeldomUsed
               : Listing::kKnown;
  }
  if (!stem.ending.empty() && languages_.Knowing(stem.word + stem.ending) != nullptr)
    return Listing::kKnown;
  // French and Italian join a short word to any other: l'API, dell'utente.
  if (const std::size_t apostrophe = stem.word.find('\'');
      apostrophe <= kMaxElidedBytes && languages_.HasOthersThanEnglish()) {
    const std::string_view rest = std::string_view(stem.word).substr(apostrophe + 1);
    if (CountCodePoints(rest) >= kMinJudgedLetters && IsAlwaysCorrect(rest)) return Listing::kKnown;
  }
  return languages_.HaveOtherSpelling(stem.word) ? Listing::kOtherSpelling : Listing::kUnknown;
}

bool Judge::IsAlwaysCorrect(std::string_view word) const {
  const Listing listing = Look(word, StemOf(word));
  return listing == Listing::kNotJudged || listing == Listing::kKnown;
}

bool Judge::Knows(std::string_view word, const Vocabulary& vocabulary) const {
  const Stem stem = StemOf(word);
  if (accepted_.Contains(stem.word)) return true;
  const bool is_listed = languages_.Knowing(stem.word) != nullptr;
  if (!is_listed && !languages_.Derive(stem.word)) return false;
  const std::optional<float> doubt =
      is_listed ? CostAsUncapitalisedName(stem.word) : kCostOfDerived;
  if (!doubt) return true;
  const std::string key = NormalKey(stem.word);
  return std::ranges::none_of(
      Meanings(stem.word, {languages_, accepted_, vocabulary}, Effort::kQuick),
      [&](const Suggestion& meaning) {
        return meaning.cost < *doubt && (is_listed || !AreFormsOfOneWord(key, meaning.key));
      });
}

Evidence Judge::Study(std::string_view word, const Vocabulary& vocabulary) const {
  const Stem stem = StemOf(word);
  switch (Look(word, stem)) {
    case Listing::kNotJudged:
    case Listing::kKnown:
      return {};
    case Listing::kSeldomUsed: {
      const auto slip = FindRealWordSlip(NormalKey(stem.word), vocabulary);
      return slip ? Weighed(slip->log_odds, Standing::kCorrect) : Evidence{};
    }
    case Listing::kOtherSpelling:
      return Settled(Standing::kLikelyTypo);
    case Listing::kUnknown:
      break;
  }
  Features features;
  const std::optional<Suggestion> meant =
      MeasureWord(stem.word, {languages_, accepted_, vocabulary}, features);
  const bool is_regular =
      features[Feature::kDerived] != 0 || features[Feature::kCompound] >= kPlainCompound;
  const Standing otherwise = is_regular ? Standing::kCorrect : Standing::kUnknownWord;
  if (!meant) return Settled(otherwise);
  Evidence evidence = Weighed(LogOddsOfWord(features), otherwise);
  evidence.needs_punctuation = HasPunctuation(meant->key);
  return evidence;
}

Verdict Judge::Decide(const Evidence& evidence, const Occurrence& occurrence) const {
  if (const std::optional<std::size_t> first = FindFirstOfDoubled(occurrence);
      first && !languages_.HasOthersThanEnglish()) {
    return {
        Standing::kLikelyTypo, {*first, occurrence.span.end}, !MayBeDoubledOnPurpose(occurrence)};
  }
  Verdict verdict{evidence.at_best, occurrence.span};
  if (evidence.at_worst != Standing::kLikelyTypo) return verdict;
  float log_odds = evidence.log_odds;
  if (evidence.at_best != evidence.at_worst) {
    Features features;
    MeasureLine(occurrence, evidence.needs_punctuation, languages_, features);
    log_odds += LogOddsOfLine(features);
  }
  if (log_odds >= kLikelyLogOdds) verdict.standing = Standing::kLikelyTypo;
  // A word that is right as it stands is never changed unseen.
  verdict.is_sure = log_odds >= kSureLogOdds && evidence.at_best != Standing::kCorrect;
  return verdict;
}

Corrections Judge::Correct(std::string_view text, bool in_name, const Vocabulary& vocabulary,
                           std::size_t limit) const {
  if (text.size() > kMaxJudgedBytes || limit == 0) return {};
  if (const auto first = FirstOfEqualWords(text)) return {{std::string(*first)}, true};
  const Stem stem = StemOf(text);
  const auto meanings_at = [&](Effort effort) {
    std::vector<Suggestion> found =
        Meanings(stem.word, {languages_, accepted_, vocabulary}, effort);
    if (in_name) std::erase_if(found, [](const Suggestion& s) { return HasPunctuation(s.key); });
    return found;
  };
  std::vector<Suggestion> meanings = meanings_at(Effort::kQuick);
  if (meanings.empty() || !IsGoodEnough(meanings[0], vocabulary))
    meanings = meanings_at(Effort::kThorough);

  Corrections corrections{{}, IsClear(meanings)};
  corrections.is_proper_name =
      !meanings.empty() && !in_name && !languages_.HasOthersThanEnglish() &&
      !HasPunctuation(meanings[0].key) &&
      (meanings[0].word != meanings[0].key || languages_.Knowing(meanings[0].key) == nullptr);
  for (const Suggestion& meaning : meanings) {
    if (corrections.suggestions.size() == limit ||
        meaning.cost > meanings[0].cost + kMaxCostOverBest)
      break;
    // A name has its own rules of case, whatever the dictionary's are.
    corrections.suggestions.push_back(InCaseOf(stem.word, in_name ? meaning.key : meaning.word) +
                                      stem.written_ending);
  }
  return corrections;
}

std::vector<Signal> Judge::Explain(const Occurrence& occurrence,
                                   const Vocabulary& vocabulary) const {
  if (Decide({}, occurrence).standing == Standing::kLikelyTypo)
    return {{"doubled", "repeats the word before it", kCertain}};
  const std::string_view word = occurrence.span.In(occurrence.line);
  const Stem stem = StemOf(word);
  switch (Look(word, stem)) {
    case Listing::kNotJudged:
      return {{"not-judged", "too short, too long, or in another script", -kCertain}};
    case Listing::kSeldomUsed:
      if (const auto slip = FindRealWordSlip(NormalKey(stem.word), vocabulary)) {
        return {{"rare-word", Concat("a rare word, and '", slip->meant, "' is common here"),
                 slip->log_odds}};
      }
      [[fallthrough]];
    case Listing::kKnown:
      return {{"known", "in a dictionary or a word list", -kCertain}};
    case Listing::kOtherSpelling:
      return {{"other-spelling", "the spelling of another variety of the language", kCertain}};
    case Listing::kUnknown:
      break;
  }
  Features features;
  const std::optional<Suggestion> meant =
      MeasureWord(stem.word, {languages_, accepted_, vocabulary}, features);
  if (!meant) return {{"term", "used as a term, or close to no known word", -kCertain}};
  MeasureLine(occurrence, HasPunctuation(meant->key), languages_, features);
  return SignalsOf(features, meant->word);
}

}  // namespace nearmiss

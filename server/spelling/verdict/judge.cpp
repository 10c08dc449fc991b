#include "server/spelling/verdict/judge.h"

#include <algorithm>
#include <utility>

#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/base/paths/paths.h"
#include "server/spelling/verdict/certainty.h"
#include "server/spelling/verdict/line_features.h"
#include "server/spelling/verdict/real_word_slip.h"
#include "server/spelling/verdict/roles.h"
#include "server/spelling/verdict/running_text.h"
#include "server/spelling/verdict/signals.h"
#include "server/spelling/verdict/stem.h"
#include "server/spelling/verdict/sure_typos.h"
#include "server/spelling/verdict/word_features.h"

namespace nearmiss::spelling {
namespace {

constexpr std::size_t kMinJudgedLetters = 3;
constexpr std::size_t kMaxJudgedBytes = 64;
constexpr std::size_t kMaxElidedBytes = 6;

// Of reading a word as a regular derivation, on the scale of a suggestion's cost.
constexpr float kCostOfDerived = 17;

// The quick search is enough if it finds a cheap correction, or an easy slip for a word in use.
constexpr float kGoodCost = 14;
constexpr float kGoodSlip = 6.5F;
// Suggestions that cost this much more than the best are not worth showing.
constexpr float kMaxCostOverBest = 9;
// The log-odds from which a rare word is taken for a slip.
constexpr float kLikelyRareWordOdds = -1;
// SCOWL's level 80. The level above it holds many common misspellings.
constexpr float kLeastAttestedRarity = 2;
// Eight sources of the corpus, and the share of them that use it often.
constexpr float kLeastAttestedSources = 3;
constexpr float kLeastAttestedShare = 0.25;

Evidence Settled(WordClass word_class) {
  return {word_class, word_class, word_class == WordClass::kLikelyTypo ? kCertain : -kCertain};
}

bool IsGoodEnough(const dictionaries::Suggestion& candidate,
                  const workspace::Vocabulary& vocabulary) {
  return candidate.cost <= kGoodCost ||
         (candidate.slip <= kGoodSlip && vocabulary.Usage(candidate.key).count > 0);
}

// If the language has the word only as a name, and it lacks its capital, the cost of reading it so.
std::optional<float> CostAsUncapitalisedName(std::string_view word,
                                             const dictionaries::Language& language) {
  const std::optional<dictionaries::WordFacts> facts = language.FactsOf(word);
  if (!facts || !facts->has_capital || facts->is_term) return std::nullopt;
  return std::min(facts->rarity, facts->technical_rarity);
}

void NoteFact(Trace* trace, std::string_view text) {
  if (trace != nullptr) trace->reasons.push_back({std::string(text)});
}

bool IsRegular(const Features& features) {
  return features[Feature::kDerived] != 0 || features[Feature::kCompound] >= kPlainCompound;
}

// Adds the signals that were weighed, and says so if a word passes that no dictionary has.
void NoteWeighing(const Forest& forest, const Weighing& weighing, WordClass word_class,
                  Trace* trace) {
  if (trace == nullptr) return;
  if (word_class == WordClass::kCorrect) {
    trace->reasons.front() = {
        weighing.features[Feature::kDerived] != 0
            ? "a known word with a regular prefix or ending, and no likely typo"
            : "two common words joined, and no likely typo"};
  }
  std::ranges::move(SignalsOf(forest, weighing.features, weighing.meant),
                    std::back_inserter(trace->reasons));
}

}  // namespace

Judge::Judge(dictionaries::Languages languages, dictionaries::AcceptedWords accepted)
    : languages_(std::move(languages)), accepted_(std::move(accepted)) {}

Judge::LookUp Judge::FindListing(std::string_view word, const Stem& stem) const {
  if (word.size() > kMaxJudgedBytes || CountCodePoints(stem.word) < kMinJudgedLetters ||
      !languages_.UseScriptOf(stem.word))
    return {Listing::kNotJudged};
  if (accepted_.Contains(stem.word)) return {Listing::kAccepted};
  if (const dictionaries::Language* language = languages_.Knowing(stem.word)) {
    const auto vouches = [&](const auto& other) {
      return other.get() != language && other->Knows(stem.word) &&
             !IsSeldomUsed(NormalKey(stem.word), *other);
    };
    const bool is_seldom_used = IsSeldomUsed(NormalKey(stem.word), *language) &&
                                std::ranges::none_of(languages_.all(), vouches);
    return {is_seldom_used ? Listing::kSeldomUsed : Listing::kKnown, language};
  }
  if (!stem.ending.empty()) {
    if (const dictionaries::Language* language = languages_.Knowing(stem.word + stem.ending))
      return {Listing::kKnown, language};
  }
  // `loadXMLAsTree` has no plural of `XMLA`.
  if (stem.ending == "s" && (stem.word.ends_with('A') || stem.word.ends_with('I'))) {
    if (const dictionaries::Language* language =
            languages_.Knowing(stem.word.substr(0, stem.word.size() - 1)))
      return {Listing::kKnown, language};
  }
  if (const std::size_t apostrophe = stem.word.find('\'');
      apostrophe <= kMaxElidedBytes && languages_.Any(&dictionaries::Orthography::elides)) {
    const std::string_view rest = std::string_view(stem.word).substr(apostrophe + 1);
    if (CountCodePoints(rest) >= kMinJudgedLetters && IsAlwaysCorrect(rest))
      return {Listing::kElided};
  }
  return {languages_.HaveOtherSpelling(stem.word) ? Listing::kOtherSpelling : Listing::kUnknown};
}

std::string Judge::DescribeListing(const LookUp& found, const Stem& stem) const {
  switch (found.listing) {
    case Listing::kNotJudged:
      return "too short, too long, or in the script of no language that is set";
    case Listing::kAccepted: {
      const dictionaries::ListedWord listed = *accepted_.Find(stem.word);
      return "accepted by " + base::PlaceName(listed.list->source(), listed.entry->line);
    }
    case Listing::kKnown:
    case Listing::kSeldomUsed:
      return Concat("in the dictionary ", found.language->name(), " (", found.language->origin(),
                    ")");
    case Listing::kElided:
      return "a known word after an elided one";
    case Listing::kOtherSpelling:
      return "the spelling of another variety of the language";
    case Listing::kUnknown:
      break;
  }
  return "in no dictionary or word list";
}

bool Judge::IsAlwaysCorrect(std::string_view word) const {
  const Listing listing = FindListing(word, StemOf(word)).listing;
  return listing != Listing::kSeldomUsed && listing != Listing::kOtherSpelling &&
         listing != Listing::kUnknown;
}

bool Judge::Knows(std::string_view word, const workspace::Vocabulary& vocabulary) const {
  const Stem stem = StemOf(word);
  if (accepted_.Contains(stem.word)) return true;
  const dictionaries::Language* language = languages_.Knowing(stem.word);
  const bool is_listed = language != nullptr;
  if (!is_listed && (!languages_.Derive(stem.word) || languages_.HaveWrongForm(stem.word)))
    return false;
  const std::optional<float> doubt =
      is_listed ? CostAsUncapitalisedName(stem.word, *language) : kCostOfDerived;
  if (!doubt) return true;
  const std::string key = NormalKey(stem.word);
  return std::ranges::none_of(
      RankedCorrections(stem.word, {languages_, accepted_, vocabulary},
                        dictionaries::Effort::kQuick),
      [&](const dictionaries::Suggestion& candidate) {
        return candidate.cost < *doubt &&
               (is_listed ||
                !dictionaries::Languages::ForIdentifiers().AreFormsOfOneWord(key, candidate.key));
      });
}

Evidence Judge::Study(std::string_view word, const workspace::Vocabulary& vocabulary,
                      Trace* trace) const {
  const Stem stem = StemOf(word);
  const LookUp found = FindListing(word, stem);
  NoteDecision(trace, [&] { return DescribeListing(found, stem); });
  if (found.listing == Listing::kUnknown) return StudyUnknown(stem, vocabulary, trace);
  if (found.listing == Listing::kOtherSpelling) {
    Evidence evidence = Settled(WordClass::kLikelyTypo);
    evidence.is_american = std::ranges::any_of(
        languages_.all(), [](const auto& each) { return each->name() == "en-GB"; });
    return evidence;
  }
  if (found.listing != Listing::kSeldomUsed) return {};
  const auto slip = FindRealWordSlip(NormalKey(stem.word), *found.language, vocabulary);
  if (!slip) return {};
  if (trace != nullptr) {
    trace->reasons.push_back({Concat("a rare word, and '", slip->meant, "' is common here"),
                              slip->log_odds, "rare-word"});
  }
  return {.at_worst =
              slip->log_odds >= kLikelyRareWordOdds ? WordClass::kLikelyTypo : WordClass::kCorrect,
          .log_odds = slip->log_odds,
          .is_attested = true};
}

Evidence Judge::StudyUnknown(const Stem& stem, const workspace::Vocabulary& vocabulary,
                             Trace* trace) const {
  const WordSources sources{languages_, accepted_, vocabulary};
  Weighing weighing;
  Features& features = weighing.features;
  MeasureShape(stem.word, sources, features);
  const bool is_wrong_form = languages_.HaveWrongForm(stem.word);
  const WordClass otherwise =
      IsRegular(features) && !is_wrong_form ? WordClass::kCorrect : WordClass::kUnknownWord;
  const auto turns_away = [&](const Forest& forest) {
    if (is_wrong_form || forest.LogOdds(features.values()) >= 0) return false;
    NoteWeighing(forest, weighing, otherwise, trace);
    return true;
  };
  if (turns_away(ForestForShapes())) return Settled(otherwise);
  std::optional<dictionaries::Suggestion> meant = MeasureSlip(stem.word, sources, features);
  if (!meant) {
    if (otherwise == WordClass::kCorrect)
      NoteWeighing(ForestForShapes(), weighing, otherwise, trace);
    NoteFact(trace, "close to no known word");
    return Settled(otherwise);
  }
  weighing.meant = std::move(meant->key);
  if (turns_away(ForestForSlips())) return Settled(otherwise);
  // Other projects leave out apostrophes too.
  const bool is_attested =
      features[Feature::kRareWord] >= kLeastAttestedRarity ||
      (features[Feature::kSources] >= kLeastAttestedSources &&
       features[Feature::kSourcesOften] >= kLeastAttestedShare && !HasPunctuation(weighing.meant));
  return {.at_best = otherwise,
          .at_worst = WordClass::kLikelyTypo,
          .weighing = std::make_shared<Weighing>(std::move(weighing)),
          .is_attested = is_attested};
}

Verdict Judge::Decide(const Evidence& evidence, const syntax::Occurrence& occurrence,
                      const workspace::Vocabulary& vocabulary, Trace* trace) const {
  if (evidence.is_american && !IsInRunningText(occurrence)) {
    if (trace != nullptr)
      trace->reasons = {{"an American spelling in a name or a value, where code may require it"}};
    return {WordClass::kCorrect};
  }
  if (!evidence.weighing) return {evidence.at_worst, evidence.log_odds};

  Weighing weighing = *evidence.weighing;
  Features& features = weighing.features;
  MeasureLine(occurrence, weighing.meant, languages_, vocabulary, features);
  Verdict verdict{evidence.at_best, ForestForLines().LogOdds(features.values())};
  const std::string_view why_sure = WhySureTypo(occurrence, features);
  if (!why_sure.empty()) NoteFact(trace, why_sure);
  if (verdict.log_odds >= kLikelyLogOdds || !why_sure.empty()) {
    const std::string_view why_not = ExcuseByRole(occurrence, features, vocabulary);
    if (why_not.empty()) {
      verdict.word_class = WordClass::kLikelyTypo;
    } else {
      NoteDecision(trace, [&] { return why_not; });
      return verdict;
    }
  }
  NoteWeighing(ForestForLines(), weighing, verdict.word_class, trace);
  return verdict;
}

bool Judge::IsProperName(const dictionaries::Suggestion& candidate) const {
  if (HasPunctuation(candidate.key)) return false;
  const dictionaries::Language* language = languages_.Knowing(candidate.key);
  return language == nullptr ||
         (candidate.word != candidate.key && !language->orthography().capitalises_nouns);
}

Corrections Judge::Correct(std::string_view text, bool in_name,
                           const workspace::Vocabulary& vocabulary, std::size_t limit) const {
  if (text.size() > kMaxJudgedBytes || limit == 0) return {};
  const Stem stem = StemOf(text);
  const auto ranked_at = [&](dictionaries::Effort effort) {
    std::vector<dictionaries::Suggestion> found =
        RankedCorrections(stem.word, {languages_, accepted_, vocabulary}, effort);
    if (in_name)
      std::erase_if(found, [](const dictionaries::Suggestion& s) { return HasPunctuation(s.key); });
    return found;
  };
  std::vector<dictionaries::Suggestion> ranked = ranked_at(dictionaries::Effort::kQuick);
  if (ranked.empty() || !IsGoodEnough(ranked[0], vocabulary))
    ranked = ranked_at(dictionaries::Effort::kThorough);

  Corrections corrections{{}, {}, ClarityOf(NormalKey(stem.word), ranked)};
  corrections.is_proper_name = !ranked.empty() && !in_name && IsProperName(ranked[0]);
  for (const dictionaries::Suggestion& candidate : ranked) {
    if (corrections.suggestions.size() == limit ||
        candidate.cost > ranked[0].cost + kMaxCostOverBest)
      break;
    // A name has its own rules of case, whatever the dictionary's are.
    corrections.suggestions.push_back(
        dictionaries::InCaseOf(stem.word, in_name ? candidate.key : candidate.word) +
        stem.written_ending);
    corrections.ranked.push_back(candidate);
  }
  return corrections;
}

}  // namespace nearmiss::spelling

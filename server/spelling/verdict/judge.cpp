#include "server/spelling/verdict/judge.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/base/paths/paths.h"
#include "server/spelling/verdict/certainty.h"
#include "server/spelling/verdict/doubled.h"
#include "server/spelling/verdict/line_features.h"
#include "server/spelling/verdict/real_word_slip.h"
#include "server/spelling/verdict/running_text.h"
#include "server/spelling/verdict/signals.h"
#include "server/spelling/verdict/stem.h"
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
// SCOWL's level 80. The level above it holds many common misspellings.
constexpr float kLeastAttestedRarity = 2;

Evidence Settled(WordClass word_class) {
  return {word_class, word_class, word_class == WordClass::kLikelyTypo ? kCertain : -kCertain};
}

// `otherwise` is the word's class where it is no likely typo.
Evidence Weighed(float log_odds, WordClass otherwise) {
  return {otherwise,
          log_odds + kMaxLogOddsOfLine >= kLikelyLogOdds ? WordClass::kLikelyTypo : otherwise,
          log_odds};
}

bool HasPunctuation(std::string_view word) { return word.find_first_of(" '-.") != word.npos; }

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

// Adds the signals that were weighed, and says so if a word passes that no dictionary has.
void NoteVerdict(const Verdict& verdict, const Features& features, bool has_read_line,
                 Trace& trace) {
  const bool is_derived = features[Feature::kDerived] != 0;
  if (verdict.word_class == WordClass::kCorrect &&
      (is_derived || features[Feature::kCompound] >= kPlainCompound)) {
    trace.reasons.front() = {
        is_derived ? "a known word with a regular prefix or ending, and no likely typo"
                   : "two common words joined, and no likely typo"};
  }
  if (trace.meant.empty()) return;
  std::ranges::move(SignalsOf(features, trace.meant, has_read_line),
                    std::back_inserter(trace.reasons));
}

bool IsOneWordTwice(std::string_view text) {
  const std::size_t half = text.size() / 2;
  return half > 0 && text[half] == ' ' &&
         absl::EqualsIgnoreCase(AbslView(text.substr(0, half)), AbslView(text.substr(half + 1)));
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

bool Judge::IsDoubled(const syntax::Occurrence& occurrence) const {
  return FindDoubled(occurrence, languages_).has_value();
}

bool Judge::Knows(std::string_view word, const workspace::Vocabulary& vocabulary) const {
  const Stem stem = StemOf(word);
  if (accepted_.Contains(stem.word)) return true;
  const dictionaries::Language* language = languages_.Knowing(stem.word);
  const bool is_listed = language != nullptr;
  if (!is_listed && !languages_.Derive(stem.word)) return false;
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
  Evidence evidence = Weighed(slip->log_odds, WordClass::kCorrect);
  evidence.is_attested = true;
  return evidence;
}

Evidence Judge::StudyUnknown(const Stem& stem, const workspace::Vocabulary& vocabulary,
                             Trace* trace) const {
  Features features;
  const std::optional<dictionaries::Suggestion> meant =
      MeasureWord(stem.word, {languages_, accepted_, vocabulary}, features);
  const bool is_regular =
      features[Feature::kDerived] != 0 || features[Feature::kCompound] >= kPlainCompound;
  const WordClass otherwise = is_regular ? WordClass::kCorrect : WordClass::kUnknownWord;
  if (trace != nullptr) {
    trace->features = features;
    trace->meant = meant ? meant->word : "";
  }
  if (!meant) {
    if (!is_regular) NoteFact(trace, "used as a term here, or close to no known word");
    return Settled(otherwise);
  }
  Evidence evidence = Weighed(LogOddsOfWord(features), otherwise);
  evidence.needs_punctuation = HasPunctuation(meant->key);
  // Manuals leave out apostrophes too.
  evidence.is_attested = features[Feature::kRareWord] >= kLeastAttestedRarity ||
                         (features[Feature::kManuals] > 1 && !evidence.needs_punctuation);
  return evidence;
}

Verdict Judge::Decide(const Evidence& evidence, const syntax::Occurrence& occurrence,
                      Trace* trace) const {
  if (const std::optional<DoubledWord> doubled = FindDoubled(occurrence, languages_)) {
    if (trace != nullptr) trace->reasons = {{"repeats the word before it"}};
    return {WordClass::kLikelyTypo,
            {doubled->first, occurrence.span.end},
            doubled->may_be_meant ? 0 : kCertain};
  }
  if (evidence.is_american && !IsInRunningText(occurrence)) {
    if (trace != nullptr)
      trace->reasons = {{"an American spelling in a name or a value, where code may require it"}};
    return {WordClass::kCorrect, occurrence.span};
  }
  Verdict verdict{evidence.at_best, occurrence.span};
  const bool reads_line =
      evidence.at_worst == WordClass::kLikelyTypo && evidence.at_best != evidence.at_worst;
  Features features = trace != nullptr ? trace->features : Features();
  if (evidence.at_worst == WordClass::kLikelyTypo) {
    if (reads_line) MeasureLine(occurrence, evidence.needs_punctuation, languages_, features);
    verdict.log_odds = evidence.log_odds + (reads_line ? LogOddsOfLine(features) : 0);
    if (verdict.log_odds >= kLikelyLogOdds) verdict.word_class = WordClass::kLikelyTypo;
  }
  if (trace != nullptr) NoteVerdict(verdict, features, reads_line, *trace);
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
  if (IsOneWordTwice(text)) return CorrectDoubled(text);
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

  Corrections corrections{{}, ClarityOf(NormalKey(stem.word), ranked)};
  corrections.is_proper_name = !ranked.empty() && !in_name && IsProperName(ranked[0]);
  for (const dictionaries::Suggestion& candidate : ranked) {
    if (corrections.suggestions.size() == limit ||
        candidate.cost > ranked[0].cost + kMaxCostOverBest)
      break;
    // A name has its own rules of case, whatever the dictionary's are.
    corrections.suggestions.push_back(
        dictionaries::InCaseOf(stem.word, in_name ? candidate.key : candidate.word) +
        stem.written_ending);
  }
  return corrections;
}

}  // namespace nearmiss::spelling

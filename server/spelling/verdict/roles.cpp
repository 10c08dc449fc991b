#include "server/spelling/verdict/roles.h"

#include <algorithm>
#include <string>

#include "core/text/normalize.h"
#include "core/text/utf8.h"
#include "core/text/words.h"
#include "dictionaries/languages.h"
#include "dictionaries/ranking.h"
#include "server/base/ascii.h"
#include "server/syntax/names/identifiers.h"
#include "server/syntax/names/name_uses.h"

namespace nearmiss::spelling {
namespace {

using base::ascii::At;
using syntax::NameRole;

constexpr std::size_t kBytesOfCredits = 120;
// A longer word is too seldom a slip's twin by chance.
constexpr std::size_t kLongestExcusedName = 8;
// A word that is rarer than this in the corpus may as well be a surname.
constexpr float kRarityOfOrdinaryWord = 14.5;

constexpr std::string_view kAttributions =
    "author authors copyright credits thanks maintainer maintainers contributed contributors "
    "reviewer reviewers";

bool IsCapitalisedWord(std::string_view word) {
  return dictionaries::CaseOf(word) == dictionaries::LetterCase::kCapitalised;
}

// Whether a capitalised word is likelier a person's name than a word in a title.
bool MayBePersonalName(std::string_view word) {
  const dictionaries::Language& english = dictionaries::Languages::ForIdentifiers();
  const std::string key = NormalKey(word);
  const std::optional<dictionaries::WordFacts> facts = english.FactsOf(key);
  if (!facts) return english.SightingsOf(key).as_name != 0 || english.BreadthOf(key).often == 0;
  return !facts->is_term && (facts->has_capital || facts->technical_rarity > kRarityOfOrdinaryWord);
}

// The words that a single space joins to this one. Either may be empty.
std::array<std::string_view, 2> WordsBeside(const syntax::Occurrence& occurrence) {
  const auto [text, line, word] = occurrence.Surroundings();
  const auto is_letter = [](char byte) { return base::ascii::IsAlpha(byte) || !IsAsciiByte(byte); };
  std::array<std::string_view, 2> beside;
  if (At(text, word.begin - 1) == ' ') {
    beside[0] =
        Span{base::ascii::SkipBackWhile(text, word.begin - 1, is_letter), word.begin - 1}.In(text);
  }
  if (At(text, word.end) == ' ')
    beside[1] = Span{word.end + 1, base::ascii::SkipWhile(text, word.end + 1, is_letter)}.In(text);
  return beside;
}

void MeasurePeople(const syntax::Occurrence& occurrence, Features& features) {
  const auto [text, line, own] = occurrence.Surroundings();
  if (IsCapitalisedWord(own.In(text))) {
    const std::array<std::string_view, 2> beside = WordsBeside(occurrence);
    features.Set(Feature::kCapitalInSentence, !beside[0].empty() || At(text, own.begin - 2) == ',');
    const auto is_initial_at = [&](std::size_t at) {
      return base::ascii::IsUpper(At(text, at)) && At(text, at + 1) == '.' &&
             !base::ascii::IsAlpha(At(text, at - 1));
    };
    // "R. Freese", or "Freese, R."
    features.Set(
        Feature::kBesideInitial,
        is_initial_at(own.begin - 3) || (At(text, own.end) == ',' && is_initial_at(own.end + 2)));
    features.Set(Feature::kCapitalBeside, std::ranges::count_if(beside, IsCapitalisedWord));
  }
  const std::size_t begin = own.begin - std::min(own.begin, kBytesOfCredits);
  const std::string_view near = text.substr(begin, own.end + kBytesOfCredits - begin);
  int words = 0;
  int capitals = 0;
  int names = 0;
  bool has_attribution = false;
  for (WordSplitter splitter(near); const std::optional<Word> word = splitter.Next();) {
    const std::string_view written = word->span.In(near);
    const std::size_t offset = begin + word->span.begin;
    if (word->in_compound || offset == own.begin) continue;
    ++words;
    has_attribution |= offset >= line.begin && offset < line.end && written.size() > 5 &&
                       base::ascii::IsListed(written, kAttributions);
    if (written.size() < 3 || !IsCapitalisedWord(written)) continue;
    ++capitals;
    names += MayBePersonalName(written) ? 1 : 0;
  }
  // An address in angle brackets.
  const std::string_view rest = Span{own.end, line.end}.In(text);
  has_attribution |= rest.find('@', rest.find('<')) != std::string_view::npos;
  features.Set(Feature::kCapitalShare, capitals / (words + 1.0));
  features.Set(Feature::kNamesNear, names / (words + 1.0));
  features.Set(Feature::kAttribution, has_attribution);
}

void MeasureName(const syntax::Occurrence& occurrence, std::string_view meant,
                 const workspace::Vocabulary& vocabulary, Features& features) {
  const std::string_view line = occurrence.line;
  const Span span = syntax::IdentifierAround(line, occurrence.span);
  const std::string_view name = span.In(line);
  const std::string_view before = line.substr(0, span.begin);
  features.Set(Feature::kIsMember, before.ends_with("->") || before.ends_with("::") ||
                                       (before.ends_with('.') && !before.ends_with("..")));
  features.Set(Feature::kIsCalled, At(line, span.end) == '(');
  const auto [text, near_line, word] = occurrence.Surroundings();
  features.Set(Feature::kOnImportLine, syntax::LineOfNames(near_line.In(text)).is_import());
  int words = 0;
  for (WordSplitter splitter(name); splitter.Next();) ++words;
  features.Set(Feature::kWordsOfName, words);
  if (!syntax::IsCountedName(name)) return;
  const std::string corrected =
      std::string(name).replace(occurrence.span.begin - span.begin, occurrence.span.size(),
                                dictionaries::InCaseOf(occurrence.span.In(line), meant));
  features.Set(Feature::kNameIsDeclared,
               vocabulary.Has(syntax::UseOfName(name, NameRole::kDeclared)) ? 1 : -1);
  features.Set(Feature::kNameIsUsed, IsInAnyRole(name, vocabulary) ? 1 : -1);
  features.Set(Feature::kMeantNameIsUsed, IsInAnyRole(corrected, vocabulary) ? 1 : -1);
  // The first word of a name often has a prefix of one letter: `kkey`.
  features.Set(Feature::kIsSlipInOwnName,
               features[Feature::kNameIsDeclared] > 0 && occurrence.span.begin > span.begin + 2 &&
                   features[Feature::kSources] == 0 && features[Feature::kLength] > 4 &&
                   features[Feature::kSwapped] + features[Feature::kDoubling] > 0);
}

bool IsPersonalName(const syntax::Occurrence& occurrence, const Features& features) {
  if (occurrence.in_compound || features[Feature::kCapitalised] == 0) return false;
  if (features[Feature::kBesideInitial] != 0) return true;
  if (occurrence.span.size() > kLongestExcusedName) return false;
  return std::ranges::any_of(WordsBeside(occurrence), [](std::string_view word) {
    return word.size() > 1 && IsCapitalisedWord(word) && MayBePersonalName(word);
  });
}

bool IsOthersName(const syntax::Occurrence& occurrence, const Features& features,
                  const workspace::Vocabulary& vocabulary) {
  // If the right name is in use too, this one is a slip for it.
  if (features[Feature::kNameIsDeclared] >= 0 || features[Feature::kMeantNameIsUsed] > 0)
    return false;
  const std::string_view name =
      syntax::IdentifierAround(occurrence.line, occurrence.span).In(occurrence.line);
  return vocabulary.Has(syntax::UseOfName(name, NameRole::kImported)) ||
         (occurrence.region == syntax::Region::kCode && features[Feature::kIsMember] != 0 &&
          features[Feature::kIsCalled] != 0);
}

}  // namespace

bool IsInAnyRole(std::string_view name, const workspace::Vocabulary& vocabulary) {
  return std::ranges::any_of(
      std::array{NameRole::kDeclared, NameRole::kUsed, NameRole::kImported},
      [&](NameRole role) { return vocabulary.Has(syntax::UseOfName(name, role)); });
}

void MeasureRole(const syntax::Occurrence& occurrence, std::string_view meant,
                 const workspace::Vocabulary& vocabulary, Features& features) {
  if (!occurrence.in_compound) MeasurePeople(occurrence, features);
  MeasureName(occurrence, meant, vocabulary, features);
}

std::string_view ExcuseByRole(const syntax::Occurrence& occurrence, const Features& features,
                              const workspace::Vocabulary& vocabulary) {
  if (features[Feature::kLostApostrophe] != 0 &&
      (occurrence.in_compound || occurrence.region == syntax::Region::kCode))
    return "part of a name, which cannot hold an apostrophe";
  if (IsPersonalName(occurrence, features)) return "part of a person's name";
  if (IsOthersName(occurrence, features, vocabulary))
    return "part of a name that this project takes from elsewhere, and does not define";
  return {};
}

}  // namespace nearmiss::spelling

#include "server/spelling/verdict/line_features.h"

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "core/text/words.h"
#include "dictionaries/lexicon/letters.h"
#include "dictionaries/ranking.h"
#include "server/base/ascii.h"

namespace nearmiss::spelling {
namespace {

using base::ascii::IsOneOf;

constexpr std::size_t kBytesToEachSide = 64;
// Shorter strings are too often words by chance to say anything of the language.
constexpr std::size_t kMinTellingWord = 4;
constexpr int kMinUnknownOfForeign = 2;

constexpr std::string_view kAttributions[] = {"author", "authors",    "copyright",  "credits",
                                              "thanks", "maintainer", "contributed"};

// The line on each side of the word.
struct Sides {
  [[nodiscard]] char Before(std::size_t distance) const {
    return distance <= before.size() ? before[before.size() - distance] : '\0';
  }
  [[nodiscard]] char After(std::size_t distance) const {
    return distance <= after.size() ? after[distance - 1] : '\0';
  }

  std::string_view before;
  std::string_view after;
};

Sides SidesOf(const syntax::Occurrence& occurrence) {
  const std::size_t before = std::min(occurrence.span.begin, kBytesToEachSide);
  return {occurrence.line.substr(occurrence.span.begin - before, before),
          occurrence.line.substr(occurrence.span.end, kBytesToEachSide)};
}

void MeasurePunctuation(const Sides& sides, Features& features) {
  const char before = sides.Before(1);
  const char after = sides.After(1);
  const bool is_member = (before == '.' && sides.Before(2) != ' ') ||
                         (IsOneOf(after, ".:,") && absl::ascii_isalpha(sides.After(2)));
  features.Set(Feature::kTouchesDigit, absl::ascii_isdigit(before) || absl::ascii_isdigit(after));
  features.Set(Feature::kTouchesSymbol,
               is_member || IsOneOf(before, "$%&/:<=>@\\|") || IsOneOf(after, "(/<=>@[{|"));
  features.Set(Feature::kTouchesHyphen, before == '-' || after == '-');
  features.Set(Feature::kWordsBeside, (before == ' ' && absl::ascii_isalpha(sides.Before(2))) +
                                          (after == ' ' && absl::ascii_isalpha(sides.After(2))));
}

// A capital that starts no sentence, or stands beside another, suggests a name.
void MeasureCapitals(const Sides& sides, Features& features) {
  const std::string_view before = sides.before;
  const bool follows_word = sides.Before(1) == ' ' && absl::ascii_isalpha(sides.Before(2));
  const bool follows_capital =
      follows_word && absl::ascii_isupper(before[before.rfind(' ', before.size() - 2) + 1]);
  features.Set(Feature::kCapitalInSentence, follows_word || sides.Before(2) == ',');
  features.Set(Feature::kCapitalBeside,
               follows_capital || (sides.After(1) == ' ' && absl::ascii_isupper(sides.After(2))));
}

// Whether the letters that touch the word, perhaps across a bracket or a mark, complete it.
bool CompletesWord(std::string_view word, const Sides& sides,
                   const dictionaries::Languages& languages) {
  const auto completes = [&](const std::string& joined) {
    return joined.size() > kMinTellingWord && languages.Knowing(joined) != nullptr;
  };
  const char letter = sides.Before(IsOneOf(sides.Before(1), "&)-]") ? 2 : 1);
  if (absl::ascii_isalpha(letter) && completes(letter + std::string(word))) return true;
  const std::string_view rest = sides.after.substr(IsOneOf(sides.After(1), "&(-[") ? 1 : 0);
  const std::optional<Word> next = WordSplitter(rest).Next();
  return next && next->span.begin == 0 && completes(Concat(word, next->span.In(rest)));
}

// Whether one of the languages takes the word for a small word of another, which is not among them.
bool MarksOtherLanguage(std::string_view key, const dictionaries::Languages& languages) {
  bool is_foreign = false;
  for (const auto& language : languages.all())
    is_foreign = is_foreign || language->IsForeignFunctionWord(key);
  return is_foreign && std::ranges::none_of(languages.all(), [&](const auto& language) {
           return !language->IsForeignFunctionWord(key) && language->Knows(key);
         });
}

struct Company {
  void Read(std::string_view text, const dictionaries::Languages& languages) {
    WordSplitter splitter(text);
    while (const std::optional<Word> word = splitter.Next()) {
      const std::string key = NormalKey(word->span.In(text));
      const bool is_telling = key.size() >= kMinTellingWord;
      const bool is_unknown = is_telling && languages.Knowing(key) == nullptr;
      if (is_telling) ++(is_unknown ? unknown : known);
      has_attribution |= std::ranges::count(kAttributions, key) > 0;
      if (word->in_compound) continue;
      function_words += dictionaries::Languages::ForIdentifiers().IsFunctionWord(key);
      // Unknown names have accents too, and the letters of other scripts say nothing of this word.
      const bool is_accented =
          is_unknown && !IsAscii(key) && IsAscii(dictionaries::BaseLetters(key)) &&
          dictionaries::CaseOf(word->span.In(text)) == dictionaries::LetterCase::kLower;
      foreign_words += (is_accented && !languages.Any(&dictionaries::Orthography::needs_accents)) ||
                       MarksOtherLanguage(key, languages);
    }
    // An address in angle brackets.
    has_attribution |= text.find('@', text.find('<')) != text.npos;
  }

  int function_words = 0;
  int foreign_words = 0;
  int known = 0;
  int unknown = 0;
  bool has_attribution = false;
};

}  // namespace

void MeasureLine(const syntax::Occurrence& occurrence, bool needs_punctuation,
                 const dictionaries::Languages& languages, Features& features) {
  const Sides sides = SidesOf(occurrence);
  const bool in_code = occurrence.region == syntax::Region::kCode;
  features.Set(Feature::kInCode, in_code);
  features.Set(Feature::kInString, occurrence.region == syntax::Region::kString);
  features.Set(Feature::kInCompound, occurrence.in_compound);
  features.Set(Feature::kPunctuationInName,
               needs_punctuation && (in_code || occurrence.in_compound));
  MeasurePunctuation(sides, features);
  features.Set(Feature::kCompletesWord,
               CompletesWord(occurrence.span.In(occurrence.line), sides, languages));
  if (!in_code && !occurrence.in_compound &&
      dictionaries::CaseOf(occurrence.span.In(occurrence.line)) ==
          dictionaries::LetterCase::kCapitalised)
    MeasureCapitals(sides, features);

  Company company;
  company.Read(sides.before, languages);
  company.Read(sides.after, languages);
  features.Set(Feature::kFunctionWords, company.function_words);
  const bool is_mostly_unknown =
      company.unknown >= kMinUnknownOfForeign && company.unknown > company.known;
  const int foreign_words = company.foreign_words - company.function_words;
  features.Set(Feature::kForeignWords, foreign_words > 0 ? foreign_words + is_mostly_unknown : 0);
  features.Set(Feature::kKnownWords, company.known);
  features.Set(Feature::kUnknownShare, company.unknown / (company.known + company.unknown + 1.0));
  features.Set(Feature::kAttribution, company.has_attribution);
}

}  // namespace nearmiss::spelling

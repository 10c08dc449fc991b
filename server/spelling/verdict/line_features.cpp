#include "server/spelling/verdict/line_features.h"

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/words.h"
#include "server/base/ascii.h"
#include "server/spelling/sentences/tokens.h"
#include "server/spelling/sentences/word_fit.h"
#include "server/spelling/verdict/other_language.h"
#include "server/spelling/verdict/passage.h"
#include "server/spelling/verdict/roles.h"

namespace nearmiss::spelling {
namespace {

using base::ascii::IsOneOf;

constexpr std::size_t kBytesToEachSide = 64;
// Shorter strings are too often words by chance to say anything of the language.
constexpr std::size_t kMinTellingWord = 4;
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

void MeasureEdges(const Sides& sides, Features& features) {
  const char before = sides.Before(1);
  const char after = sides.After(1);
  const bool is_quoted = IsOneOf(before, "\"'`") && after == before;
  features.Set(Feature::kInQuotes, is_quoted);
  features.Set(Feature::kIsCutOff, (IsOneOf(after, "\"'") && !is_quoted) ||
                                       IsOneOf(after, "*|?$\\") || sides.after.starts_with("..") ||
                                       sides.after.starts_with("…"));
  features.Set(Feature::kFollowsEscape, IsOneOf(before, "\\%&") || IsOneOf(sides.Before(2), "\\%"));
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

struct Company {
  void Read(std::string_view text, std::string_view meant,
            const dictionaries::Languages& languages) {
    WordSplitter splitter(text);
    while (const std::optional<Word> word = splitter.Next()) {
      const std::string key = NormalKey(word->span.In(text));
      has_meant |= key == meant;
      if (key.size() >= kMinTellingWord) ++(languages.Knowing(key) == nullptr ? unknown : known);
      function_words +=
          !word->in_compound && dictionaries::Languages::ForIdentifiers().IsFunctionWord(key);
    }
  }

  int function_words = 0;
  int known = 0;
  int unknown = 0;
  bool has_meant = false;
};

void MeasureCompany(const Sides& sides, std::string_view meant,
                    const dictionaries::Languages& languages, Features& features) {
  Company company;
  company.Read(sides.before, meant, languages);
  company.Read(sides.after, meant, languages);
  features.Set(Feature::kFunctionWords, company.function_words);
  features.Set(Feature::kKnownWords, company.known);
  features.Set(Feature::kUnknownShare, company.unknown / (company.known + company.unknown + 1.0));
  features.Set(Feature::kMeantIsNear, company.has_meant);
}

void MeasurePassage(const syntax::Occurrence& occurrence, std::string_view meant,
                    Features& features) {
  const Passage passage(occurrence);
  features.Set(Feature::kMeantIsInPassage, passage.Count(meant));
  features.Set(Feature::kTalksOfTypos, passage.WordsAboutTypos());
  features.Set(Feature::kTalksOfTests, passage.WordsAboutTests());
}

// For a word that is no part of a name.
void MeasureAmongWords(const syntax::Occurrence& occurrence, std::string_view meant,
                       const dictionaries::Languages& languages, Features& features) {
  const WordFit fit(occurrence);
  features.Set(Feature::kMeantFit, fit.Of(meant));
  features.Set(Feature::kMeantChance, fit.ChanceOf(meant));
  features.Set(Feature::kTermChance, fit.ChanceOf(StandInFor(occurrence.span.In(occurrence.line))));
  features.Set(Feature::kCodeChance, fit.ChanceOf("<code>"));
  // The words of a language that is set are as foreign to English as any.
  if (languages.all().size() > 1 || !languages.HaveEnglish()) return;
  const Foreignness foreignness = ForeignnessAt(occurrence);
  features.Set(Feature::kForeignWord, foreignness.of_word);
  features.Set(Feature::kForeignPhrase, foreignness.of_phrase);
}

}  // namespace

void MeasureLine(const syntax::Occurrence& occurrence, std::string_view meant,
                 const dictionaries::Languages& languages, const workspace::Vocabulary& vocabulary,
                 Features& features) {
  constexpr std::size_t kLongestMeasuredLine = 1000;
  const Sides sides = SidesOf(occurrence);
  const bool in_code = occurrence.region == syntax::Region::kCode;
  features.Set(Feature::kInCode, in_code);
  features.Set(Feature::kInString, occurrence.region == syntax::Region::kString);
  features.Set(Feature::kInProse, occurrence.region == syntax::Region::kProse);
  features.Set(Feature::kInCompound, occurrence.in_compound);
  features.Set(Feature::kLineLength, std::min(occurrence.line.size(), kLongestMeasuredLine));
  features.Set(Feature::kCompletesWord,
               CompletesWord(occurrence.span.In(occurrence.line), sides, languages));
  MeasurePunctuation(sides, features);
  MeasureEdges(sides, features);
  MeasureCompany(sides, meant, languages, features);
  if (!occurrence.in_compound) MeasureAmongWords(occurrence, meant, languages, features);
  MeasurePassage(occurrence, meant, features);
  MeasureRole(occurrence, meant, vocabulary, features);
}

}  // namespace nearmiss::spelling

#include "server/spelling/verdict/running_text.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "dictionaries/languages.h"
#include "server/base/ascii.h"

namespace nearmiss::spelling {
namespace {

// Whether the bytes at the edge of a word tie it to more: `text-align`, `a.b`, `1px`, `$a`, `f(`.
bool IsTied(char next, char beyond) {
  return base::ascii::IsName(next) || base::ascii::IsOneOf(next, "$#@%\\") ||
         (base::ascii::IsOneOf(next, "-./:=(") && base::ascii::IsName(beyond));
}

// The words around `word` that only single spaces, or commas and spaces, separate.
Span PhraseAround(std::string_view line, Span word) {
  using base::ascii::At;
  Span phrase = word;
  while (At(line, phrase.begin - 1) == ' ') {
    const std::size_t end = phrase.begin - (At(line, phrase.begin - 2) == ',' ? 2 : 1);
    const std::size_t begin = base::ascii::SkipBackWhile(line, end, base::ascii::IsAlpha);
    if (begin == end || IsTied(At(line, begin - 1), At(line, begin - 2))) break;
    phrase.begin = begin;
  }
  while (At(line, phrase.end) == ' ' || base::ascii::HasAt(line, phrase.end, ", ")) {
    const std::size_t begin = phrase.end + (line[phrase.end] == ',' ? 2 : 1);
    const std::size_t end = base::ascii::SkipWhile(line, begin, base::ascii::IsAlpha);
    if (begin == end || IsTied(At(line, end), At(line, end + 1))) break;
    phrase.end = end;
  }
  return phrase;
}

bool IsInSentence(std::string_view line, Span word) {
  using base::ascii::At;
  if (IsTied(At(line, word.begin - 1), At(line, word.begin - 2)) ||
      IsTied(At(line, word.end), At(line, word.end + 1))) {
    return false;
  }
  const Span phrase = PhraseAround(line, word);
  if (phrase == word) return false;
  if (base::ascii::IsUpper(line[phrase.begin]) && base::ascii::IsLower(At(line, phrase.begin + 1)))
    return true;
  for (const absl::string_view each : absl::StrSplit(AbslView(phrase.In(line)), ' ')) {
    if (dictionaries::Languages::ForIdentifiers().IsFunctionWord(absl::AsciiStrToLower(each)))
      return true;
  }
  // fail("unknown color") is a message, but class="wide center" and origin: "top center" are
  // values.
  if (!base::ascii::IsOneOf(At(line, phrase.begin - 1), "\"'`")) return false;
  const std::size_t before =
      base::ascii::SkipBackWhile(line, phrase.begin - 1, base::ascii::IsBlank);
  return !base::ascii::IsOneOf(At(line, before - 1), "=:{");
}

}  // namespace

bool IsInRunningText(const syntax::Occurrence& occurrence) {
  if (occurrence.region == syntax::Region::kCode || occurrence.in_compound) return false;
  if (occurrence.region != syntax::Region::kString) return true;
  constexpr std::size_t kReach = 100;
  const auto [begin, end] = occurrence.span;
  const std::size_t from = begin - std::min(begin, kReach);
  return IsInSentence(occurrence.line.substr(from, end + kReach - from),
                      {begin - from, end - from});
}

}  // namespace nearmiss::spelling

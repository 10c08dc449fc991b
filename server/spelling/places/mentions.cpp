#include "server/spelling/places/mentions.h"

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "core/text/utf8.h"
#include "core/text/words.h"
#include "server/base/ascii.h"
#include "server/syntax/names/identifiers.h"

namespace nearmiss::spelling {
namespace {

using base::ascii::At;
using base::ascii::IsListed;
using base::ascii::IsOneOf;

constexpr std::size_t kReachInLine = 80;

// Whether the word is marked as a name by what comes before it: `@param size`, `struct page`.
bool FollowsNamingWord(std::string_view before, std::string_view after) {
  const std::size_t end = base::ascii::SkipBackWhile(before, before.size(), base::ascii::IsBlank);
  // JSDoc puts the type between: @param {number} size.
  if (const std::size_t tag = before.rfind('@');
      At(before, end - 1) == '}' && tag != std::string_view::npos) {
    return IsListed(
        Span{tag + 1, base::ascii::SkipWhile(before, tag + 1, base::ascii::IsAlpha)}.In(before),
        "param arg argument property prop typedef template member var const");
  }
  const std::size_t begin = base::ascii::SkipBackWhile(before, end, base::ascii::IsAlpha);
  const std::string_view word = Span{begin, end}.In(before);
  const char sign = At(before, begin - 1);
  // Sphinx: ":param int size:".
  if (after.starts_with(':') && before.find(":param ") != std::string_view::npos &&
      before.find(':', before.rfind(":param ") + 1) == std::string_view::npos)
    return true;
  if (word.empty() || !IsOneOf(sign, "@\\:")) return IsListed(word, "struct enum typedef");
  // A tag with a single word after it takes a name, whatever the tag is.
  return std::ranges::none_of(after, base::ascii::IsAlnum) ||
         IsListed(word,
                  "param tparam arg a c p e code link linkplain see ref var property prop throws "
                  "raises type typedef class struct fn function name method template");
}

// In the braces of `@type {Name}`, but not of `{@link Name text}`.
bool IsInTypeOfTag(std::string_view before) {
  const std::size_t open = before.find_last_of("{}");
  return open != std::string_view::npos && before[open] == '{' && before.find('@') < open &&
         At(before, open + 1) != '@';
}

// Whether it heads an entry of a docstring: `size: the number of rows`, `size : int`.
bool HeadsEntry(std::string_view before, std::string_view word, std::string_view after) {
  return base::ascii::IsLower(word.front()) &&
         (after.starts_with(": ") || after.starts_with(" : ")) &&
         std::ranges::none_of(before, base::ascii::IsAlnum);
}

bool IsPackageInCommand(std::string_view before) {
  if (!before.ends_with(" install ") && !before.ends_with(" add ")) return false;
  const std::size_t end = before.rfind(' ', before.size() - 2);
  return IsListed(
      Span{base::ascii::SkipBackWhile(before, end, base::ascii::IsAlnum), end}.In(before),
      "apt brew cargo composer conda dnf gem npm pip pip3 pnpm poetry uv yarn yum");
}

// The word's line, or as much of it as is within reach.
Span LineNear(std::string_view text, Span word, std::size_t reach) {
  const std::size_t from = word.begin - std::min(word.begin, reach);
  const Span line = LineAround(Span{from, word.end + reach}.In(text), word.begin - from);
  return {from + line.begin, from + line.end};
}

bool HasArrowBeside(std::string_view before, std::string_view after) {
  const auto is_filler = base::ascii::OneOf(" \"'`*");
  before = before.substr(0, base::ascii::SkipBackWhile(before, before.size(), is_filler));
  after = after.substr(base::ascii::SkipWhile(after, 0, is_filler));
  // A lone word on each side: "a -> b", but not a sentence that an arrow divides.
  const auto is_one_word = [](std::string_view rest) {
    WordSplitter splitter(rest.substr(0, rest.find_first_of(",;)")));
    return splitter.Next() && !splitter.Next();
  };
  return std::ranges::any_of(std::initializer_list<std::string_view>{"->", "-->", "=>", "==>", "→"},
                             [&](std::string_view arrow) {
                               return (after.starts_with(arrow) && is_one_word(after)) ||
                                      (before.ends_with(arrow) && is_one_word(before));
                             });
}

bool SpeaksOfSpelling(std::string_view key) {
  return IsListed(key,
                  "misspell misspelled misspelling misspellings misspelt mistyped sic spelled "
                  "spelling spellings spelt typo typos");
}

bool SpeaksOfNaming(std::string_view key) {
  return IsListed(key,
                  "accept accepts alias both compatibility correct corrected correctly deprecate "
                  "deprecated fix fixed formerly instead legacy mean means meant now old "
                  "previously rather rename renamed renames word write wrong wrote");
}

// "the word recieve", "Wrong: we recieve it".
bool IsShownAsExample(std::string_view before) {
  const std::size_t begin = base::ascii::SkipUntil(before, 0, base::ascii::IsAlpha);
  const std::size_t end = base::ascii::SkipWhile(before, begin, base::ascii::IsAlpha);
  return before.ends_with("the word ") ||
         (IsOneOf(At(before, end), ":*") &&
          IsListed(Span{begin, end}.In(before), "bad incorrect wrong"));
}

// What the words near a misspelling say about it.
struct Nearby {
  bool speaks_of_spelling = false;
  bool speaks_of_naming = false;
  bool speaks_of_keeping = false;
  bool speaks_of_the_past = false;
  std::size_t words_to_correction = SIZE_MAX;  // Between the two.
};

// Whether the correction stands there as the misspelling does: as a name, or as a word.
bool StandsAlike(std::string_view text, Span other, bool is_name) {
  if (syntax::IdentifierAround(text, other) != other) return false;
  const Span line = LineNear(text, other, kReachInLine);
  return is_name ||
         !IsMentionOfName(line.In(text), {other.begin - line.begin, other.end - line.begin});
}

Nearby ReadNearby(std::string_view text, Span around, Span word, std::string_view key) {
  const bool is_name = WordSplitter(word.In(text)).Next().value_or(Word()).in_compound;
  Nearby nearby;
  std::vector<std::size_t> corrections;  // Their numbers among the other words.
  std::size_t count = 0;
  std::size_t count_before = 0;
  for (WordSplitter splitter(around.In(text)); const std::optional<Word> other = splitter.Next();) {
    const Span span{around.begin + other->span.begin, around.begin + other->span.end};
    if (span.end > word.begin && span.begin < word.end) continue;
    const std::string other_key = NormalKey(span.In(text));
    nearby.speaks_of_spelling = nearby.speaks_of_spelling || SpeaksOfSpelling(other_key);
    nearby.speaks_of_naming = nearby.speaks_of_naming || SpeaksOfNaming(other_key);
    nearby.speaks_of_keeping =
        nearby.speaks_of_keeping || IsListed(other_key, "accept accepts keep keeps kept");
    nearby.speaks_of_the_past =
        nearby.speaks_of_the_past ||
        IsListed(other_key, "backward backwards compatibility historical legacy older");
    // The correction may be several words.
    const Span whole{span.begin,
                     std::max(span.end, std::min(span.begin + key.size(), text.size()))};
    if (NormalKey(whole.In(text)) == key && StandsAlike(text, whole, is_name))
      corrections.push_back(count);
    ++count;
    if (span.end <= word.begin) count_before = count;
  }
  for (const std::size_t number : corrections) {
    nearby.words_to_correction =
        std::min(nearby.words_to_correction,
                 number < count_before ? count_before - number - 1 : number - count_before);
  }
  return nearby;
}

}  // namespace

bool IsMentionOfName(std::string_view line, Span word) {
  constexpr std::size_t kReach = 40;
  const std::string_view before =
      Span{word.begin - std::min(word.begin, kReach), word.begin}.In(line);
  const std::string_view after = line.substr(word.end, kReach);
  const char last = At(before, before.size() - 1);
  const char last_but_one = At(before, before.size() - 2);
  const bool has_sign =
      IsOneOf(last, "@$%&\\<=") || before.ends_with("->") || before.ends_with("::") ||
      before.ends_with(" --") || (IsOneOf(last, ".#[:") && base::ascii::IsName(last_but_one)) ||
      before.ends_with(").") || (IsOneOf(last, ".:") && last_but_one == ' ') ||
      (last == '+' && after.starts_with(last)) || before.ends_with("name=\"") ||
      (last == '{' && after.starts_with('}') && !base::ascii::IsAlpha(last_but_one));
  const bool is_used = (IsOneOf(At(after, 0), "([=") && !after.starts_with("(s)")) ||
                       after.starts_with("->") ||
                       (after.starts_with("::") && base::ascii::IsName(At(after, 2))) ||
                       (after.starts_with('.') && base::ascii::IsLower(At(after, 1)));
  return has_sign || is_used || FollowsNamingWord(before, after) || IsInTypeOfTag(before) ||
         HeadsEntry(before, word.In(line), after) || IsPackageInCommand(before);
}

bool IsQuotedAlone(std::string_view line, Span word) {
  if (IsOneOf(At(line, word.end), ".,")) ++word.end;
  if (word.begin == 0 || word.end == line.size()) return false;
  const auto is_quote = [](char32_t character) {
    return std::u32string_view(U"\"'`“”‘’„«»").find(character) != std::u32string_view::npos;
  };
  return is_quote(DecodePrevious(line, word.begin)) && is_quote(DecodeNext(line, word.end));
}

bool IsAboutTheSpelling(std::string_view text, Span word, std::string_view correction,
                        bool is_in_document) {
  // Further apart, a comment that has a word twice is mostly just about that thing.
  constexpr std::size_t kMostWordsBetween = 2;
  const Span line = LineNear(text, word, kReachInLine);
  if (HasArrowBeside(Span{line.begin, word.begin}.In(text), Span{word.end, line.end}.In(text)))
    return true;
  const std::string key = NormalKey(correction);
  const Nearby in_line = ReadNearby(text, line, word, key);
  if (in_line.speaks_of_spelling || (in_line.speaks_of_keeping && in_line.speaks_of_the_past) ||
      IsShownAsExample(Span{line.begin, word.begin}.In(text)))
    return true;
  // The correction of a doubled word is part of it, and is a common word besides.
  if (NormalKey(word.In(text)).starts_with(key + " ")) return false;
  if (in_line.words_to_correction != SIZE_MAX && (is_in_document || in_line.speaks_of_naming ||
                                                  in_line.words_to_correction <= kMostWordsBetween))
    return true;
  // The line may be wrapped between the two.
  const Nearby wrapped = ReadNearby(
      text, {word.begin - std::min(word.begin, kReachInLine / 2), word.end + kReachInLine / 2},
      word, key);
  return wrapped.words_to_correction <= kMostWordsBetween &&
         (wrapped.speaks_of_naming || wrapped.speaks_of_spelling);
}

bool IsInLicenceNotice(std::string_view text, Span word) {
  constexpr std::size_t kReach = 800;
  const std::size_t from = word.begin - std::min(word.begin, kReach);
  const std::string_view near = Span{from, word.end + kReach}.In(text);
  // A line without letters ends the paragraph.
  Span paragraph{0, near.size()};
  ForEachLine(near, [&](Span line) {
    if (std::ranges::any_of(line.In(near), base::ascii::IsAlpha)) return;
    if (line.end <= word.begin - from) paragraph.begin = line.end;
    if (line.begin >= word.end - from) paragraph.end = std::min(paragraph.end, line.begin);
  });
  const std::string lower = NormalKey(paragraph.In(near));
  return std::ranges::any_of(
      std::initializer_list<std::string_view>{
          "any warranty", "without warrant", "implied warrant", "redistribution and use",
          "redistributions ", "permission is hereby", "permission is granted", "permission to use",
          "licensed under", "is free software", "be liable", "permission notice"},
      [&](std::string_view phrase) { return lower.find(phrase) != std::string::npos; });
}

}  // namespace nearmiss::spelling

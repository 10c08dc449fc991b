#include "core/text/words.h"

#include "core/text/unicode.h"
#include "core/text/utf8.h"

namespace nearmiss {
namespace {

// A character with the marks and soft hyphens that follow it, if it is a letter.
struct Glyph {
  char32_t character = 0;
  CharClass type = CharClass::kOther;
  std::size_t end = 0;
};

Glyph GlyphAt(std::string_view text, std::size_t offset) {
  if (offset >= text.size()) return {.end = offset};
  const char32_t character = DecodeNext(text, offset);
  const CharClass type = Classify(character);
  for (std::size_t next = offset;
       IsLetter(type) && next < text.size() && !IsAsciiByte(text[next]);) {
    const char32_t follower = DecodeNext(text, next);
    const CharClass follower_type = Classify(follower);
    if (follower == kSoftHyphen) continue;
    if (follower_type != CharClass::kMark) break;
    offset = next;
  }
  return {character, type, offset};
}

// The letter that follows `offset`, past any soft hyphens.
Glyph GlyphAfterHyphens(std::string_view text, std::size_t offset) {
  Glyph glyph = GlyphAt(text, offset);
  while (glyph.character == kSoftHyphen) glyph = GlyphAt(text, glyph.end);
  return glyph;
}

// Whether `capital`, which follows another capital, begins a word: the S of HTTPServer does, the L
// of URLs does not.
bool BeginsWordAfterCapitals(std::string_view text, const Glyph& capital) {
  const Glyph next = GlyphAfterHyphens(text, capital.end);
  if (next.type != CharClass::kLower) return false;
  return next.character != U's' || GlyphAfterHyphens(text, next.end).type == CharClass::kLower;
}

bool Continues(std::string_view text, CharClass previous, const Glyph& next) {
  switch (next.type) {
    case CharClass::kLower:
      return previous != CharClass::kCaseless;
    case CharClass::kUpper:
      return previous == CharClass::kUpper && !BeginsWordAfterCapitals(text, next);
    case CharClass::kCaseless:
      return previous == CharClass::kCaseless;
    default:
      return false;
  }
}

std::size_t FindWordEnd(std::string_view text, Glyph last) {
  while (true) {
    const Glyph next = GlyphAfterHyphens(text, last.end);
    if (Continues(text, last.type, next)) {
      last = next;
      continue;
    }
    if (next.character != U'\'' && next.character != kCurlyApostrophe) return last.end;
    const Glyph after = GlyphAt(text, next.end);
    if (!Continues(text, last.type, after)) return last.end;
    last = after;
  }
}

bool IsAsciiLower(char byte) { return static_cast<unsigned char>(byte - 'a') < 26; }
bool IsAsciiUpper(char byte) { return static_cast<unsigned char>(byte - 'A') < 26; }

// The fast path for ASCII. Returns the offset of the letter from which the general rules must go
// on, and sets `is_complete` if the word certainly ends after that letter.
std::size_t SkipAsciiLetters(std::string_view text, std::size_t begin, bool& is_complete) {
  std::size_t end = begin + 1;
  const bool is_capitals =
      IsAsciiUpper(text[begin]) && end < text.size() && IsAsciiUpper(text[end]);
  if (is_capitals) {
    while (end < text.size() && IsAsciiUpper(text[end])) ++end;
  } else {
    while (end < text.size() && IsAsciiLower(text[end])) ++end;
  }
  is_complete = end == text.size() ||
                (IsAsciiByte(text[end]) && text[end] != '\'' && !IsAsciiLower(text[end]));
  return is_capitals && !is_complete ? end - 2 : end - 1;
}

bool TouchesName(std::string_view text, Span span) {
  const auto is_part = [](char32_t character) {
    return IsIdentifierCharacter(character) && Classify(character) != CharClass::kCaseless;
  };
  if (span.end < text.size() && is_part(DecodeNext(text, span.end))) return true;
  if (span.begin == 0) return false;
  const char before = text[span.begin - 1];
  return is_part(IsAsciiByte(before) ? static_cast<char32_t>(before)
                                     : DecodePrevious(text, span.begin));
}

}  // namespace

std::optional<Word> WordSplitter::Next() {
  for (std::size_t begin = offset_; begin < text_.size();) {
    const char byte = text_[begin];
    if (IsAsciiLower(byte) || IsAsciiUpper(byte)) {
      bool is_complete = false;
      const std::size_t last = SkipAsciiLetters(text_, begin, is_complete);
      offset_ = is_complete ? last + 1 : FindWordEnd(text_, GlyphAt(text_, last));
    } else if (IsAsciiByte(byte)) {
      ++begin;
      continue;
    } else if (const Glyph first = GlyphAt(text_, begin); IsLetter(first.type)) {
      offset_ = FindWordEnd(text_, first);
      // Scripts without case often have no spaces either, so adjacent text does not make a name.
      if (first.type == CharClass::kCaseless) return Word{{begin, offset_}};
    } else {
      begin = first.end;
      continue;
    }
    return Word{{begin, offset_}, TouchesName(text_, {begin, offset_})};
  }
  offset_ = text_.size();
  return std::nullopt;
}

}  // namespace nearmiss

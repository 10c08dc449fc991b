#include "server/syntax/skipping/escapes.h"

#include <algorithm>
#include <charconv>

#include "core/text/span.h"
#include "core/text/unicode.h"
#include "server/base/ascii.h"

namespace nearmiss::syntax::skipping {
namespace {

using base::ascii::At;
using base::ascii::HasAt;
using base::ascii::SkipWhile;

constexpr std::size_t kLongestPlaceholder = 80;

// A character given by up to `most` digits.
Notation ReadCharacterCode(std::string_view text, std::size_t at, std::size_t most, int base) {
  const std::string_view digits = text.substr(at, most);
  unsigned code = 0;
  const auto parsed = std::from_chars(digits.data(), digits.data() + digits.size(), code, base);
  const bool is_byte_of_sequence = most <= 3 && code >= 0x80;
  return {at + (parsed.ptr - digits.data()), is_byte_of_sequence || code == '\'' ||
                                                 code == kCurlyApostrophe || code == kSoftHyphen ||
                                                 (code <= 0x10FFFF && IsAlphanumeric(code))};
}

std::size_t SkipPast(std::string_view text, std::size_t at, std::string_view closing) {
  const std::size_t end = base::ascii::FindNear(text, at, closing, kLongestPlaceholder);
  return end == std::string_view::npos ? 0 : end + closing.size();
}

bool IsBetweenLetters(std::string_view text, std::size_t begin, std::size_t end) {
  return base::ascii::IsAlpha(At(text, begin - 1)) && base::ascii::IsLower(At(text, end));
}

Notation ReadEscape(std::string_view text, std::size_t backslash, Region region) {
  // A pattern in a string, or a string in a string, doubles the backslash.
  const std::size_t at = base::ascii::SkipRun(text, backslash, '\\');
  const char letter = At(text, at);
  if (letter == '\'') return {at + 1, IsBetweenLetters(text, backslash, at + 1)};
  if (base::ascii::IsDigit(letter)) return ReadCharacterCode(text, at, 3, 8);
  if (!base::ascii::IsAlpha(letter)) return {at};
  if (At(text, at + 1) == '{') {
    if (letter == 'u' || letter == 'x') return ReadCharacterCode(text, at + 2, 6, 16);
    if (base::ascii::IsOneOf(letter, "NpPgk")) return {std::max(at + 1, SkipPast(text, at, "}"))};
  }
  const std::size_t digits = letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
  if (digits > 0 &&
      SkipWhile(text.substr(0, at + 1 + digits), at + 1, base::ascii::IsHex) == at + 1 + digits) {
    return ReadCharacterCode(text, at + 1, digits, 16);
  }
  const std::size_t name_end = SkipWhile(text, at, base::ascii::IsAlpha);
  // The commands of LaTeX that start like an escape.
  if (base::ascii::IsListed(Span{at, name_end}.In(text),
                            "nabla newcommand nonumber rangle right rightarrow text textbf textit "
                            "textrm texttt theta tilde times"))
    return {name_end};
  if (base::ascii::IsOneOf(letter, region == Region::kString ? "abefnrtvdswABDSWZzQE" : "nrt")) {
    return {at + 1};
  }
  // A command, such as Doxygen's \brief.
  return {name_end};
}

// C's %-08.3llx, Python's %(name)s and Ruby's %<name>d.
std::size_t SkipFormat(std::string_view text, std::size_t at) {
  if (base::ascii::IsOneOf(At(text, at), "(<")) {
    const std::size_t close = SkipWhile(text, at + 1, base::ascii::IsName);
    if (!base::ascii::IsOneOf(At(text, close), ")>")) return 0;
    at = close + 1;
  }
  at = SkipWhile(text.substr(0, at + 16), at, base::ascii::OneOf("0123456789$-+#.*"));
  const std::size_t conversion =
      SkipWhile(text.substr(0, at + 2), at, base::ascii::OneOf("hlLjzt"));
  if (base::ascii::IsOneOf(At(text, conversion), "diouxXeEfgGcs")) return conversion + 1;
  // Linux extends %p: %pISpc.
  if (At(text, at) == 'p') return SkipWhile(text, at, base::ascii::IsAlnum);
  return base::ascii::IsAlpha(At(text, at)) ? at + 1 : 0;
}

Notation ReadPercent(std::string_view text, std::size_t at, Region region) {
  if (At(text, at + 1) == '%') return {at + 2};
  const auto is_code_digit = [](char byte) {
    return base::ascii::IsHex(byte) && !base::ascii::IsLower(byte);
  };
  const bool is_hex = base::ascii::IsHex(At(text, at + 1)) && base::ascii::IsHex(At(text, at + 2));
  const bool is_in_sequence = At(text, at + 3) == '%' || At(text, at - 3) == '%';
  const bool is_width = At(text, at + 1) == '0' && !is_code_digit(At(text, at + 2));
  if (is_hex && !is_width && (is_in_sequence || is_code_digit(At(text, at + 2)))) {
    // %20s is a format, but %20some is an encoded space.
    const std::size_t format = SkipFormat(text, at + 1);
    if (format > at + 3 && !base::ascii::IsAlpha(At(text, format))) return {format};
    return ReadCharacterCode(text, at + 1, 2, 16);
  }
  const std::size_t name_end = SkipWhile(text, at + 1, base::ascii::IsName);
  // A variable of a batch file, or a constant in a kernel comment.
  const bool is_variable =
      At(text, name_end) == '%' && base::ascii::IsUpper(At(text, name_end - 1));
  if (is_variable || (region != Region::kString && name_end > at + 1)) return {name_end};
  return {SkipFormat(text, at + 1)};
}

bool IsLetterEntity(std::string_view name) {
  return base::ascii::IsListed(name, "shy apos rsquo szlig eth thorn") ||
         base::ascii::IsListed(name.substr(1),
                               "acute grave circ uml tilde cedil ring slash caron elig");
}

Notation ReadEntity(std::string_view text, std::size_t at, Region region) {
  const bool is_numeric = At(text, at + 1) == '#';
  const std::size_t end = SkipWhile(text, at + (is_numeric ? 2 : 1), base::ascii::IsAlnum);
  if (At(text, end) != ';' || end == at + 1) {
    // The access key of a menu entry: "E&xit".
    if (region == Region::kString && IsBetweenLetters(text, at, at + 1)) return {at + 1, true};
    return {};
  }
  if (!is_numeric) return {end + 1, IsLetterEntity(Span{at + 1, end}.In(text))};
  const bool is_hex = base::ascii::ToLower(At(text, at + 2)) == 'x';
  const Notation code = ReadCharacterCode(text, at + (is_hex ? 3 : 2), 8, is_hex ? 16 : 10);
  return {end + 1, code.is_part_of_word};
}

// {0}, {name:>8} and {{ name }}.
std::size_t SkipPlaceholder(std::string_view text, std::size_t at) {
  if (HasAt(text, at, "{{")) return SkipPast(text, at, "}}");
  const std::size_t end = SkipPast(text, at, "}");
  const bool has_space = end > 0 && Span{at, end}.In(text).find(' ') != std::string_view::npos;
  return has_space ? 0 : end;
}

Notation ReadBracket(std::string_view text, std::size_t at, Region region) {
  const char closing = text[at] == '[' ? ']' : ')';
  if (closing == ']') {
    // The colours of a terminal: [1;31m.
    const std::size_t last = SkipWhile(text, at + 1, base::ascii::OneOf("0123456789;"));
    if (region == Region::kString && At(text, last) == 'm' && last > at + 1) return {last + 1};
  }
  // Alternative letters: [Rr]eceive, gr[ae]y. But a whole word follows the prefix in (un)lock.
  const std::size_t close = SkipWhile(text.substr(0, at + 3), at + 1, base::ascii::IsAlpha);
  if (close == at + 1 || At(text, close) != closing || !base::ascii::IsLower(At(text, close + 1)))
    return {};
  return {close + 1, !base::ascii::IsListed(Span{at + 1, close}.In(text), "re un de in")};
}

}  // namespace

Notation ReadNotation(std::string_view text, std::size_t at, Region region) {
  const char byte = text[at];
  if (byte == '#') {  // A colour.
    const std::size_t end = SkipWhile(text, at + 1, base::ascii::IsHex);
    const std::size_t digits = end - at - 1;
    const bool is_colour = digits == 3 || digits == 4 || digits == 6 || digits == 8;
    return {is_colour && !base::ascii::IsName(At(text, end)) ? end : 0};
  }
  if (byte == '\\') return ReadEscape(text, at, region);
  // In code, what follows these signs is a name like any other.
  if (region == Region::kCode) return {};
  switch (byte) {
    case '%':
      return ReadPercent(text, at, region);
    case '&':
      return ReadEntity(text, at, region);
    case '$':
      if (At(text, at + 1) == '{') return {SkipPast(text, at, "}")};
      return {region == Region::kString ? SkipWhile(text, at + 1, base::ascii::IsName) : 0};
    case '{':
      return {region == Region::kString ? SkipPlaceholder(text, at) : 0};
    case '\'':
      return HasAt(text, at, "''") && IsBetweenLetters(text, at, at + 2) ? Notation{at + 2, true}
                                                                         : Notation{};
    default:
      return ReadBracket(text, at, region);
  }
}

}  // namespace nearmiss::syntax::skipping

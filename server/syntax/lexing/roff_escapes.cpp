#include "server/syntax/lexing/roff_escapes.h"

#include <algorithm>

#include "core/text/lines.h"
#include "core/text/utf8.h"
#include "server/base/ascii.h"

namespace nearmiss::syntax {
namespace {

using base::ascii::At;
using base::ascii::IsListed;
using base::ascii::IsOneOf;

// A name is one character, two after `(`, or any number in brackets.
RoffEscape ReadRoffName(RoffEscape::Kind kind, std::string_view line, std::size_t at) {
  at = std::min(at, line.size());
  const char first = At(line, at);
  if (first == '[') {
    const std::size_t close = base::ascii::FindOrEnd(line, at, "]");
    return {kind, close + 1, Span{at + 1, close}.In(line)};
  }
  return first == '(' ? RoffEscape{kind, at + 3, line.substr(at + 1, 2)}
                      : RoffEscape{kind, at + 1, line.substr(at, 1)};
}

RoffEscape::Kind KindOfRoffCharacter(std::string_view name) {
  using enum RoffEscape::Kind;
  if (IsListed(name, "aq cq u2019")) return kApostrophe;
  if (IsListed(name, "lq rq oq dq ga l\" r\" c` c'")) return kQuote;
  const bool has_accent =
      (name.size() == 2 && IsOneOf(name[0], "'`^~:,/v") && base::ascii::IsAlpha(name[1])) ||
      (name.size() == 1 && IsOneOf(name[0], "'`^~:,"));
  const bool is_latin = name.starts_with("u0") || name.starts_with("char");
  return has_accent || is_latin || IsListed(name, "ss ae oe oa ff fi fl") ? kLetter : kOther;
}

// \s0, \s-1, \s12, \s(12, \s+[12].
std::size_t SkipRoffSize(std::string_view line, std::size_t at) {
  const bool has_sign = IsOneOf(At(line, at), "+-");
  if (has_sign) ++at;
  const bool has_two_digits =
      !has_sign && IsOneOf(At(line, at), "123") && base::ascii::IsDigit(At(line, at + 1));
  return has_two_digits ? at + 2 : ReadRoffName({}, line, at).end;
}

RoffEscape ReadUnboundedEscape(std::string_view line, std::size_t at) {
  using enum RoffEscape::Kind;
  const char letter = At(line, at + 1);
  if (IsOneOf(letter, "\"#")) return {kComment, at + 2};
  if (letter == '-') return {kHyphen, at + 2};
  if (letter == '\'') return {kApostrophe, at + 2};
  if (letter == 'f') return ReadRoffName(kFont, line, at + 2);
  if (letter == 's') return {kInvisible, SkipRoffSize(line, at + 2)};
  if (IsOneOf(letter, "&%:)|^/,cdu")) return {kInvisible, at + 2};
  if (IsOneOf(letter, "FkmM")) return ReadRoffName(kInvisible, line, at + 2);
  if (IsOneOf(letter, "ngOVY$"))
    return ReadRoffName(kOther, line, at + (IsOneOf(At(line, at + 2), "+-") ? 3 : 2));
  if (IsOneOf(letter, "([*")) {
    RoffEscape escape = ReadRoffName(kOther, line, at + (letter == '*' ? 2 : 1));
    escape.kind = KindOfRoffCharacter(escape.name);
    return escape;
  }
  // The argument is between any two like characters: \h'2n'.
  if (IsOneOf(letter, "AbBCDhHlLNoRSvwxXZ") && at + 2 < line.size())
    return {kOther, base::ascii::FindOrEnd(line, at + 3, line.substr(at + 2, 1)) + 1};
  return {kOther, at + 2};
}

char PlainSignFor(RoffEscape::Kind kind) {
  using enum RoffEscape::Kind;
  if (kind == kFont || kind == kInvisible) return '*';
  if (kind == kApostrophe || kind == kQuote) return '"';
  return kind == kHyphen ? '-' : ' ';
}

}  // namespace

RoffEscape ReadRoffEscape(std::string_view line, std::size_t at) {
  RoffEscape escape = ReadUnboundedEscape(line, at);
  escape.end = base::ascii::SkipWhile(line, escape.end, IsContinuationByte);
  return escape;
}

std::string WithPlainEscapes(std::string_view text) {
  std::string plain(text);
  ForEachLine(text, [&](Span span) {
    const std::string_view line = span.In(text);
    for (std::size_t at = 0; (at = base::ascii::FindOrEnd(line, at, "\\")) < line.size();) {
      const RoffEscape escape = ReadRoffEscape(line, at);
      if (escape.kind == RoffEscape::Kind::kComment) return;
      std::fill_n(&plain[span.begin + at], escape.end - at, PlainSignFor(escape.kind));
      at = escape.end;
    }
  });
  return plain;
}

}  // namespace nearmiss::syntax

#include "server/syntax/lexing/dialects.h"

#include <algorithm>

#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"

namespace nearmiss::syntax::lexing {
namespace {

using base::ascii::At;
using base::ascii::HasAt;
using base::ascii::IsBlank;
using base::ascii::IsListed;
using base::ascii::IsName;
using base::ascii::IsOneOf;

char Before(const Place& place, std::size_t distance = 1) {
  return At(place.text, place.at - distance);
}

char After(const Place& place, std::size_t distance = 1) {
  return At(place.text, place.at + distance);
}

std::string_view LastWord(std::string_view code) {
  return code.substr(base::ascii::SkipBackWhile(code, code.size(), IsName));
}

// The byte before the last `size` of the code.
char ByteBeforeLast(std::string_view code, std::size_t size) {
  return At(code, code.size() - size - 1);
}

// Whether `opening`, such as "${", stands shortly before the place and has not been closed.
bool IsWithin(const Place& place, std::string_view opening) {
  constexpr std::size_t kReach = 200;
  const std::size_t from = place.at - std::min(place.at, kReach);
  const std::string_view before = Span{from, place.at}.In(place.text);
  int depth = 0;
  for (std::size_t at = before.size(); at-- > 0;) {
    if (IsOneOf(before[at], ")}")) --depth;
    if (IsOneOf(before[at], "({") && ++depth > 0) {
      if (before.substr(0, at + 1).ends_with(opening)) return true;
      depth = 0;
    }
  }
  return false;
}

// Whether an operand starts at a place, and not an operator.
enum class Operand : std::uint8_t { kNo, kMaybe, kYes };

Operand OperandAfterWord(const Place& place, std::string_view code) {
  const std::string_view word = LastWord(code);
  const char sign = ByteBeforeLast(code, word.size());
  if (word.empty() || base::ascii::IsDigit(word.front()) || IsOneOf(sign, "$@%"))
    return Operand::kNo;
  const bool has_commands = place.dialect == Dialect::kRuby || place.dialect == Dialect::kPerl;
  const std::string_view keywords =
      has_commands ? "return and or not if elsif unless while until when then else split grep"
                   : "return yield await case default typeof throw else";
  if (base::ascii::IsLower(word.front()) && !IsOneOf(sign, ".>") && IsListed(word, keywords))
    return Operand::kYes;
  // An argument without brackets is set off on its left alone: `match /a/`, but `size / 2`.
  const bool is_argument =
      has_commands && word != "def" && IsBlank(Before(place)) && !IsOneOf(After(place), " \t=");
  return is_argument ? Operand::kMaybe : Operand::kNo;
}

Operand OperandAt(const Place& place) {
  const std::string_view code = place.preceding;
  const bool is_ruby = place.dialect == Dialect::kRuby;
  if (code.empty()) {
    return is_ruby || place.state.expects_value || !IsBlank(After(place)) ? Operand::kYes
                                                                          : Operand::kNo;
  }
  const char last = code.back();
  const char second_last = ByteBeforeLast(code, 1);
  if (IsName(last)) return OperandAfterWord(place, code);
  // The name `empty?`, and TypeScript's `size!`.
  if (IsName(second_last) && (last == '!' || (last == '?' && is_ruby)))
    return OperandAfterWord(place, code.substr(0, code.size() - 1));
  const bool is_variable = second_last == '$' && place.dialect != Dialect::kJavaScript;  // $?
  const bool is_symbol = is_ruby && Before(place) == ':' && !IsName(second_last);        // :/
  if (is_variable || is_symbol || code.ends_with("++") || code.ends_with("--")) return Operand::kNo;
  const bool is_operator =
      IsOneOf(last, "(,=:[!&|?{;~+-*") || code.ends_with("=>") || (is_ruby && code.ends_with("<<"));
  return is_operator ? Operand::kYes : Operand::kNo;
}

bool StartsRegex(const Delimiter& delimiter, const Place& place) {
  const Operand operand = OperandAt(place);
  if (operand == Operand::kYes && delimiter.Has(kMultiline)) return true;
  return operand != Operand::kNo &&
         base::ascii::FindNear(place.text, place.at + 1, "/", 4000) != std::string_view::npos;
}

// Ruby's and Perl's `<<END`, as opposed to `1<<BITS` and `list <<item`.
bool StartsHereDocument(const Place& place) {
  if (OperandAt(place) == Operand::kYes) return true;
  const std::string_view word = LastWord(place.preceding);
  if (word == "print") return true;
  const bool is_variable = IsOneOf(ByteBeforeLast(place.preceding, word.size()), "$@");
  const bool follows_value = base::ascii::IsDigit(At(word, 0)) || IsOneOf(Before(place), ")]}") ||
                             (is_variable && !IsBlank(Before(place)));
  const bool is_shift = IsBlank(After(place, 2)) && place.dialect == Dialect::kRuby;
  return !follows_value && !is_shift && !base::ascii::IsLower(After(place, 2));
}

// `?#` is a character in Ruby, Elixir and Emacs Lisp, unless the mark ends a name.
bool IsCharacterAfterQuestionMark(const Place& place) {
  return Before(place) == '?' && !IsName(Before(place, 2)) && !IsOneOf(Before(place, 2), "?$)]");
}

// Ruby's and Perl's `$'` and `$/`. `$$` is a whole variable.
bool IsSpecialVariable(const Place& place) {
  return Before(place) == '$' && place.preceding.ends_with('$') &&
         (Before(place, 2) != '$' || After(place, 0) == '#');
}

bool MayOpenInRuby(const Delimiter& delimiter, const Place& place) {
  if (IsSpecialVariable(place)) return false;
  if (place.preceding.ends_with('?') && IsCharacterAfterQuestionMark(place) &&
      !IsName(After(place)))
    return false;
  if (delimiter.Has(kChosenQuote)) return OperandAt(place) != Operand::kNo;
  if (delimiter.Has(kHereDocument)) return StartsHereDocument(place);
  // The method that runs a command is named by a backtick.
  return delimiter.open != "`" ||
         !(IsOneOf(Before(place), ":.") || LastWord(place.preceding) == "def");
}

// `s/a/b/`, as opposed to `$s`, `-s $file`, `{s}`, `s => 1` and the flag in `/a/s`.
bool StartsPerlQuote(const Delimiter& delimiter, const Place& place) {
  const char before = Before(place);
  if (IsName(before) || IsOneOf(before, "$@%*#\\") || (before == '&' && Before(place, 2) != '&'))
    return false;
  const std::size_t end = place.at + delimiter.open.size();
  if (IsName(At(place.text, end))) return false;
  const std::string_view code = place.preceding;
  if (code.ends_with("->") || code.ends_with("::") || LastWord(code) == "sub" ||
      (before == '-' && delimiter.open == "s") || (code == Place::kLiteral && !IsBlank(before))) {
    return false;
  }
  const std::size_t at = base::ascii::SkipWhile(place.text, end, IsBlank);
  const char quote = At(place.text, at);
  const char next = At(place.text, at + 1);
  if (quote == 0) return delimiter.open.starts_with('q');
  if (IsOneOf(quote, ")]}>") || HasAt(place.text, at, "=>") || HasAt(place.text, at, "::"))
    return false;
  return !IsOneOf(quote, ",;=") || (at == end && next != 0 && !IsBlank(next));
}

bool MayOpenInPerl(const Delimiter& delimiter, const Place& place) {
  if (delimiter.Has(kChosenQuote)) return StartsPerlQuote(delimiter, place);
  if (delimiter.Has(kPod)) return base::ascii::IsAlpha(After(place));
  if (delimiter.Has(kHereDocument)) return StartsHereDocument(place);
  if (delimiter.open == "format ") return base::ascii::TrimBlanks(place.text).ends_with('=');
  if (IsSpecialVariable(place)) return false;
  if (delimiter.open == "\"") return Before(place) != '*' || !IsOneOf(After(place), " \t;=");
  // The old way to write $main::name is $main'name.
  if (delimiter.open != "'" || !IsName(Before(place)) || !base::ascii::IsAlpha(After(place)))
    return true;
  return place.preceding == Place::kLiteral ||
         IsListed(
             LastWord(place.preceding),
             "print eq ne cmp and or if unless return die warn join split pack unpack require");
}

bool MayOpenInShell(const Delimiter& delimiter, const Place& place) {
  if (delimiter.Has(kHereDocument)) return !IsWithin(place, "((") && !IsWithin(place, "$((");
  if (delimiter.region != Region::kComment) return true;
  return (place.at == 0 || (IsOneOf(Before(place), " \t;") && Before(place, 2) != '\\')) &&
         !IsWithin(place, "${");
}

// Only a whole line is a comment, but the shell has its own in a command that it runs.
bool MayOpenInDockerfile(const Delimiter& delimiter, const Place& place) {
  if (delimiter.Has(kHereDocument)) return MayOpenInShell(delimiter, place);
  return delimiter.region != Region::kComment || IsFirstOnLine(place.text, place.at) ||
         place.text.starts_with("RUN ") || IsBlank(place.text.front());
}

// `@# text` is a command that holds only a comment.
bool StartsMakeComment(const Place& place) {
  const bool is_set_off =
      place.at == 0 || IsBlank(Before(place)) || (Before(place) == '@' && Before(place, 2) == '\t');
  return is_set_off && !IsWithin(place, "$(");
}

bool MayOpenInSql(const Delimiter& delimiter, const Place& place) {
  if (delimiter.Has(kChosenQuote)) {  // Oracle's q'[…]' and nq'[…]'.
    return !IsName(Before(place)) || (IsOneOf(Before(place), "nN") && !IsName(Before(place, 2)));
  }
  // MySQL has no dollar quotes, and its scripts say `DELIMITER $$`.
  if ((delimiter.open == "/*!" && base::ascii::IsDigit(After(place, 3))) ||
      (delimiter.Has(kTagged) && IsListed(LastWord(place.preceding), "delimiter"))) {
    place.state.is_mysql = true;
  }
  return !delimiter.Has(kTagged) || !place.state.is_mysql;
}

// Dashes that touch another symbol are part of an operator: `-->`.
bool MayOpenInHaskell(const Delimiter& delimiter, const Place& place) {
  constexpr std::string_view kSymbols = "!#$%&*+./<=>?@\\^|~:-";
  if (delimiter.open != "--") return true;
  return !IsOneOf(Before(place), kSymbols) &&
         !IsOneOf(At(place.text, base::ascii::SkipRun(place.text, place.at, '-')), kSymbols);
}

bool MayOpenInDialect(const Delimiter& delimiter, const Place& place) {
  const bool is_comment = delimiter.region == Region::kComment;
  switch (place.dialect) {
    case Dialect::kCss:  // In url("…"), the quotes make the string.
      return delimiter.open != "url(" || !IsOneOf(After(place, 4), "\"'");
    case Dialect::kDockerfile:
      return MayOpenInDockerfile(delimiter, place);
    case Dialect::kElixir:
    case Dialect::kLisp:
      return !IsCharacterAfterQuestionMark(place);
    case Dialect::kHaskell:
      return MayOpenInHaskell(delimiter, place);
    case Dialect::kJavaScript:
      return !delimiter.Has(kElement) ||
             (OperandAt(place) == Operand::kYes && StartsElement(place.text, place.at));
    case Dialect::kMake:
      return !is_comment || StartsMakeComment(place);
    case Dialect::kPerl:
      return MayOpenInPerl(delimiter, place);
    case Dialect::kPhp:  // #[Attribute]
      return delimiter.open != "#" || After(place) != '[';
    case Dialect::kPowerShell:
      return Before(place) != '`';
    case Dialect::kPython:  // f"{size:#x}"
      return !is_comment || place.state.suspended_count == 0;
    case Dialect::kRuby:
      return MayOpenInRuby(delimiter, place);
    case Dialect::kShell:
      return MayOpenInShell(delimiter, place);
    case Dialect::kSql:
      return MayOpenInSql(delimiter, place);
    case Dialect::kPlain:
    case Dialect::kMarkupWithCode:
      break;
  }
  return true;
}

}  // namespace

bool MayOpen(const Delimiter& delimiter, const Place& place) {
  const char before = Before(place);
  if ((delimiter.Has(kAtLineStart) && place.at != 0) ||
      (delimiter.Has(kFirstOnLine) && !IsFirstOnLine(place.text, place.at)) ||
      (delimiter.Has(kAfterSpace) && place.at != 0 && !IsBlank(before)) ||
      (delimiter.Has(kNotAfterWord) && IsName(before)) ||
      (delimiter.Has(kRegex) && !StartsRegex(delimiter, place))) {
    return false;
  }
  const bool is_bare_url = before == ':' && delimiter.open == "//" &&
                           base::ascii::IsAlpha(Before(place, 2)) &&
                           base::ascii::IsAlnum(After(place, 2));
  return !is_bare_url && (place.dialect == Dialect::kPlain || MayOpenInDialect(delimiter, place));
}

bool IsDocstring(const Place& place) {
  if (place.dialect == Dialect::kElixir) {
    const std::string_view word = LastWord(place.preceding);
    return ByteBeforeLast(place.preceding, word.size()) == '@' &&
           IsListed(word, "doc moduledoc typedoc shortdoc");
  }
  // In Python it is a statement of its own. Only a prefix may stand before it.
  const std::size_t begin = place.at - (IsOneOf(Before(place), "rRuU") ? 1 : 0);
  return !place.state.expects_value && place.state.open_brackets == 0 &&
         IsFirstOnLine(place.text, begin);
}

bool EscapesSqlQuote(std::string_view text, std::size_t at, const CodeState& state) {
  if (state.is_mysql || base::ascii::IsAlnum(At(text, at + 2))) return true;
  // Otherwise the next quote tells: the string goes on if that one looks like its end.
  const std::size_t next = base::ascii::FindNear(text, at + 2, text.substr(at + 1, 1));
  if (next == std::string_view::npos) return false;
  if (text[next - 1] == '\\') return true;
  const bool follows_operator =
      IsOneOf(text[base::ascii::SkipBackWhile(text, next, IsBlank) - 1], ",(=|+");
  return !follows_operator && (next + 1 == text.size() || IsOneOf(text[next + 1], " \t,);"));
}

}  // namespace nearmiss::syntax::lexing

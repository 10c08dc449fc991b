#include "server/spelling/places/literals.h"

#include <algorithm>
#include <optional>

#include "core/text/lines.h"
#include "core/text/words.h"
#include "server/base/ascii.h"

namespace nearmiss::spelling {
namespace {

using base::ascii::At;
using base::ascii::IsListed;
using base::ascii::IsOneOf;

constexpr std::size_t kLiteralReach = 120;

bool IsQuery(std::string_view contents) {
  const std::size_t begin = base::ascii::SkipWhile(contents, 0, base::ascii::OneOf(" \t("));
  const std::string_view first =
      Span{begin, base::ascii::SkipWhile(contents, begin, base::ascii::IsAlpha)}.In(contents);
  const auto has = [&](std::string_view part) {
    return contents.find(part) != std::string_view::npos;
  };
  if (std::ranges::none_of(first, base::ascii::IsLower) &&
      IsListed(first, "select insert update delete create alter drop from where set order group"))
    return true;
  return (first == "select" && has(" from ")) || (first == "update" && has(" set ")) ||
         has("insert into ") || has("create table ") || has("alter table ");
}

// The code near a string, without its quotes.
struct Outside {
  std::string_view before;
  std::string_view after;
};

Outside OutsideOf(std::string_view text, Span literal) {
  const std::size_t end = literal.begin - std::min<std::size_t>(literal.begin, 1);
  return {
      Span{end - std::min(end, kLiteralReach), end}.In(text),
      base::ascii::TrimBlanks(text.substr(std::min(literal.end + 1, text.size()), kLiteralReach))};
}

std::string_view LastWordOf(std::string_view code) {
  std::string_view last;
  for (WordSplitter splitter(code); const std::optional<Word> word = splitter.Next();)
    last = word->span.In(code);
  return last;
}

// The name of the function that the string is an argument of, as far as its line shows.
std::string_view FunctionCalled(const Outside& outside) {
  const std::string_view before = outside.before;
  int depth = 0;
  for (std::size_t end = before.size(); end > 0 && !IsLineEnd(before[end - 1]); --end) {
    const std::size_t at = end - 1;
    depth += before[at] == ')' ? 1 : before[at] == '(' ? -1 : 0;
    if (depth < 0)
      return Span{base::ascii::SkipBackWhile(before, at, base::ascii::IsAlpha), at}.In(before);
  }
  return "";
}

// The variable, key or attribute whose value the string is.
std::string_view OwnerOf(std::string_view text, Span literal) {
  std::string_view before =
      Span{literal.begin - std::min(literal.begin, kLiteralReach), literal.begin}.In(text);
  const std::size_t sign =
      base::ascii::SkipBackWhile(before, before.size(), base::ascii::OneOf(" \"'"));
  if (!IsOneOf(At(before, sign - 1), "=:")) return "";
  before =
      before.substr(0, base::ascii::SkipBackWhile(before, sign - 1, base::ascii::OneOf(" \"':")));
  return before.substr(base::ascii::SkipBackWhile(before, before.size(), [](char byte) {
    return base::ascii::IsName(byte) || IsOneOf(byte, "-*:@");
  }));
}

// Classes, and the code of templates: v-for, *ngFor, :title, @click.
bool IsAttributeForCode(std::string_view text, Span literal) {
  if (!base::ascii::IsName(At(text, literal.begin - 3)) || At(text, literal.begin - 2) != '=')
    return false;
  const std::string_view name = OwnerOf(text, literal);
  return IsListed(name, "class classname") || IsOneOf(At(name, 0), ":@") ||
         name.starts_with("*ng") || name.starts_with("ng-") || name.starts_with("v-") ||
         name.starts_with("x-");
}

bool IsTestPath(std::string_view path) {
  for (WordSplitter splitter(path); const std::optional<Word> word = splitter.Next();) {
    if (IsListed(word->span.In(path), "test tests spec specs testing unittest bench benches"))
      return true;
  }
  return false;
}

}  // namespace

bool IsMessage(std::string_view text, Span literal, const Company& company) {
  return company.IsSentence() && !IsQuery(literal.In(text).substr(0, kLiteralReach)) &&
         !IsAttributeForCode(text, literal) &&
         (company.known_words >= 3 || ReadsAsSentence(literal.In(text), company));
}

bool ReadsAsSentence(std::string_view contents, const Company& company) {
  const std::size_t first =
      base::ascii::SkipUntil(contents.substr(0, kLiteralReach), 0, base::ascii::IsAlpha);
  return company.function_words > 0 || (base::ascii::IsUpper(At(contents, first)) &&
                                        base::ascii::IsLower(At(contents, first + 1)));
}

bool MayBeCutOff(std::string_view text, Span literal, Span word) {
  const auto is_quote = base::ascii::OneOf("\"'`");
  const auto joins = base::ascii::OneOf(" \t\r\n+.\\<&");
  if (At(text, word.end) == '\\' && IsOneOf(At(text, word.end + 1), "\r\n")) return true;
  if (word.end == literal.end && is_quote(At(text, word.end))) {
    const std::string_view after = text.substr(word.end + 1, kLiteralReach);
    const std::size_t next = base::ascii::SkipWhile(after, 0, joins);
    if (is_quote(At(after, next)) && base::ascii::IsAlpha(At(after, next + 1))) return true;
    // An ending may be added as the program runs.
    if (after.substr(0, next).find('+') != std::string_view::npos &&
        base::ascii::IsName(At(after, next)))
      return true;
  }
  // A placeholder may hold the ending, and an ellipsis may stand for it.
  if (IsOneOf(At(text, word.end), "%{$#") || base::ascii::HasAt(text, word.end, "...")) return true;
  if (word.begin != literal.begin || !is_quote(At(text, word.begin - 1))) return false;
  const std::size_t from = word.begin - 1 - std::min(word.begin - 1, kLiteralReach);
  const std::string_view before = Span{from, word.begin - 1}.In(text);
  const std::size_t end = base::ascii::SkipBackWhile(before, before.size(), joins);
  return is_quote(At(before, end - 1)) && base::ascii::IsAlpha(At(before, end - 2)) &&
         At(before, end - 3) != '\\';
}

bool MayBeTestInput(std::string_view path, std::string_view line) {
  const std::size_t begin = base::ascii::SkipWhile(line, 0, base::ascii::OneOf(" \t@"));
  const std::size_t end = base::ascii::SkipWhile(line, begin, base::ascii::IsAlpha);
  const bool is_title = IsListed(Span{begin, end}.In(line),
                                 "it test describe context specify suite scenario displayname") &&
                        IsOneOf(At(line, end), "( ") && IsOneOf(At(line, end + 1), "\"'`{");
  return !is_title && IsTestPath(path);
}

bool MayBeCompared(std::string_view text, Span literal) {
  const Outside outside = OutsideOf(text, literal);
  const auto [before, after] = outside;
  const bool has_prefix = IsOneOf(At(before, before.size() - 1), "br") &&
                          !base::ascii::IsName(At(before, before.size() - 2));
  const std::string_view left = base::ascii::TrimBlanks(before);
  return At(text, literal.begin - 1) == '/' || has_prefix || IndexesData(text, literal) ||
         left.ends_with("==") || left.ends_with("!=") || left.ends_with("case") ||
         left.ends_with("when") || after.starts_with("==") || after.starts_with("!=") ||
         after.starts_with("in ") ||
         left.find("grep ", left.rfind('\n') + 1) != std::string_view::npos ||
         IsListed(LastWordOf(OwnerOf(text, literal)),
                  "id key passphrase password path pattern salt secret seed slug token") ||
         IsListed(FunctionCalled(outside),
                  "compile contains endswith equals exec find fopen hash hasprefix hassuffix "
                  "includes indexof match matches open popen regexp replace search spawn "
                  "startswith strcmp stripos strncmp strpos strstr system with");
}

bool IndexesData(std::string_view text, Span literal) {
  const Outside outside = OutsideOf(text, literal);
  const auto [before, after] = outside;
  const char indexed = At(before, before.size() - 2);
  const bool is_subscript =
      before.ends_with('[') && (base::ascii::IsName(indexed) || IsOneOf(indexed, ")]"));
  // A colon also follows the first choice of `a ? "b" : "c"`.
  const bool is_key = (after.starts_with(':') && !base::ascii::TrimBlanks(before).ends_with('?')) ||
                      after.starts_with("=>");
  return is_subscript || is_key || before.ends_with("json:") ||
         IsListed(FunctionCalled(outside),
                  "get fetch pop put set has getenv getproperty getitem setitem var");
}

}  // namespace nearmiss::spelling

#include "server/syntax/lexing/delimiters.h"

#include "core/text/utf8.h"
#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"
#include "server/syntax/lexing/here_documents.h"

namespace nearmiss::syntax::lexing {
namespace {

using base::ascii::At;
using base::ascii::HasAt;

constexpr std::string_view kOpeningBrackets = "([{<";
constexpr std::string_view kClosingBrackets = ")]}>";
constexpr std::size_t kLongestTag = 64;
constexpr std::size_t kLongestRun = 255;

char CountedByte(const Delimiter& delimiter) { return delimiter.open[delimiter.open.size() - 2]; }

std::size_t SkipShortRun(std::string_view text, std::size_t at, char repeated) {
  return base::ascii::SkipRun(text.substr(0, at + kLongestRun), at, repeated);
}

std::size_t MatchCounted(const Delimiter& delimiter, const Place& place) {
  const std::string_view fixed = delimiter.open.substr(0, delimiter.open.size() - 2);
  if (!HasAt(place.text, place.at, fixed)) return kNotHere;
  const std::size_t run = place.at + fixed.size();
  const std::size_t last = SkipShortRun(place.text, run, CountedByte(delimiter));
  if (At(place.text, last) != delimiter.open.back()) return kNotHere;
  place.state.tag = static_cast<std::uint16_t>(last - run);
  return last + 1;
}

std::size_t SkipCharacterLiteral(std::string_view text, std::size_t at) {
  if (at >= text.size()) return kNotHere;
  if (text[at] == '\\') {
    const std::size_t close = base::ascii::FindNear(text, at + 2, "'", 10);
    return close == kNotHere ? kNotHere : close + 1;
  }
  DecodeNext(text, at);
  return At(text, at) == '\'' ? at + 1 : kNotHere;
}

// The tag of R"tag( or of $tag$, which starts at `begin`.
std::size_t MatchTag(const Place& place, std::size_t begin) {
  const std::string_view text = place.text;
  std::size_t end = 0;
  if (place.dialect == Dialect::kSql) {
    end = base::ascii::SkipWhile(text, begin, base::ascii::IsName);
    if (At(text, end) != '$' || base::ascii::IsDigit(text[begin])) return kNotHere;
  } else {
    const std::string_view prefix =
        Span{base::ascii::SkipBackWhile(text, place.at, base::ascii::IsName), place.at}.In(text);
    end = base::ascii::FindNear(text, begin, "(", kLongestTag);
    if (end == kNotHere || !(prefix.empty() || base::ascii::IsListed(prefix, "u8 u l")))
      return kNotHere;
  }
  place.state.tag = HashTag(Span{begin, end}.In(text));
  return end + 1;
}

std::size_t MatchChosenQuote(const Delimiter& delimiter, const Place& place, std::size_t at) {
  const std::size_t begin = at;
  const bool is_perl = place.dialect == Dialect::kPerl;
  if (is_perl) at = base::ascii::SkipWhile(place.text, at, base::ascii::IsBlank);
  const char quote = At(place.text, at);
  // Perl's quote may be on a later line, after a comment.
  const bool is_later = is_perl && (quote == 0 || (quote == '#' && at > begin));
  const bool is_mark = quote > ' ' && quote <= '~' && !base::ascii::IsName(quote);
  if (!is_later && !is_mark) return kNotHere;
  if (delimiter.Has(kSigil) && !base::ascii::IsOneOf(quote, "/|\"'([{<")) return kNotHere;
  place.state.awaits_second_part = delimiter.Has(kTwoParts);
  place.state.closing = is_later ? '\0' : TwinOf(quote);
  return is_later ? begin : at + 1;
}

std::size_t MatchSigil(const Delimiter& delimiter, const Place& place, std::size_t name) {
  const std::size_t end = base::ascii::SkipWhile(
      place.text, name,
      delimiter.interpolation.empty() ? base::ascii::IsUpper : base::ascii::IsLower);
  if (end == name) return kNotHere;
  if (delimiter.Has(kChosenQuote)) return MatchChosenQuote(delimiter, place, end);
  return HasAt(place.text, end, delimiter.close) ? end + delimiter.close.size() : kNotHere;
}

}  // namespace

char TwinOf(char quote) {
  const std::size_t bracket = kOpeningBrackets.find(quote);
  return bracket == kNotHere ? quote : kClosingBrackets[bracket];
}

std::size_t MatchOpening(const Delimiter& delimiter, const Place& place) {
  if (delimiter.Has(kCounted)) return MatchCounted(delimiter, place);
  const std::size_t content = place.at + delimiter.open.size();
  if (delimiter.Has(kCharacter)) return SkipCharacterLiteral(place.text, content);
  if (delimiter.Has(kHereDocument)) return OpenHereDocument(delimiter, place);
  if (delimiter.Has(kTagged)) return MatchTag(place, content);
  if (delimiter.Has(kSigil)) return MatchSigil(delimiter, place, content);
  if (delimiter.Has(kChosenQuote)) return MatchChosenQuote(delimiter, place, content);
  // The lexers of these two read their own openings.
  if (delimiter.Has(kElement) || delimiter.Has(kPod)) return place.at;
  if (delimiter.Has(kEndsCode))
    return base::ascii::IsName(At(place.text, content)) ? kNotHere : place.text.size();
  if (!delimiter.Has(kLongOpening)) return content;
  const std::size_t end = SkipShortRun(place.text, content, '"');
  place.state.tag = static_cast<std::uint16_t>(end - content);
  return end;
}

std::size_t MatchClosing(const Delimiter& delimiter, const CodeState& state, std::string_view text,
                         std::size_t at) {
  if ((delimiter.Has(kAtLineStart) && at != 0) ||
      (delimiter.Has(kClosesFirstOnLine) && !IsFirstOnLine(text, at))) {
    return kNotHere;
  }
  if (delimiter.Has(kTagged)) {
    const std::size_t end = base::ascii::FindNear(
        text, at + 1, delimiter.close.substr(delimiter.close.size() - 1), kLongestTag);
    return end != kNotHere && HashTag(Span{at + 1, end}.In(text)) == state.tag ? end + 1 : kNotHere;
  }
  if (delimiter.Has(kLongOpening) || delimiter.Has(kLongClosing)) {
    const std::size_t end = base::ascii::SkipRun(text, at, text[at]);
    return end - at >= delimiter.close.size() + state.tag ? end : kNotHere;
  }
  std::size_t rest = at + 1;
  if (delimiter.Has(kCounted)) {
    if (SkipShortRun(text, rest, CountedByte(delimiter)) < rest + state.tag) return kNotHere;
    rest += state.tag;
  }
  const std::string_view tail = delimiter.close.substr(delimiter.Has(kChosenQuote) ? 0 : 1);
  return HasAt(text, rest, tail) ? rest + tail.size() : kNotHere;
}

std::string_view NestedOpening(const Delimiter& delimiter, const CodeState& state) {
  if (!delimiter.Has(kNests)) return {};
  if (!delimiter.Has(kChosenQuote)) return delimiter.open;
  const std::size_t bracket = kClosingBrackets.find(state.closing);
  return bracket == kNotHere ? std::string_view() : kOpeningBrackets.substr(bracket, 1);
}

}  // namespace nearmiss::syntax::lexing

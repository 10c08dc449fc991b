#include "server/spelling/sentences/tokens.h"

#include <algorithm>

#include "core/text/normalize.h"
#include "core/text/utf8.h"
#include "server/base/ascii.h"

namespace nearmiss::spelling {
namespace {

constexpr std::size_t kBlanksOfColumnGap = 3;
constexpr std::size_t kLongestCodeSpan = 80;

constexpr base::ascii::ByteSet kEndsChunk(" \t\"");
constexpr base::ascii::ByteSet kTrailing(")]*_'.,;:!?");

Token::Kind KindOfCore(std::string_view core) {
  bool has_hyphen = false;
  bool has_lower = false;
  bool has_inner_capital = false;
  for (std::size_t i = 0; i < core.size(); ++i) {
    const char byte = core[i];
    if (base::ascii::IsLower(byte)) {
      has_lower = true;
    } else if (base::ascii::IsUpper(byte)) {
      has_inner_capital |= i > 0 && core[i - 1] != '-';
    } else if (byte == '-' && i > 0 && i + 1 < core.size()) {
      has_hyphen = true;
    } else if (byte != '\'' && IsAsciiByte(byte)) {
      if (base::ascii::IsDigit(core[0])) return Token::Kind::kNumber;
      return std::ranges::any_of(core, base::ascii::IsAlnum) ? Token::Kind::kCode
                                                             : Token::Kind::kSymbol;
    }
  }
  if (has_hyphen) return Token::Kind::kHyphenated;
  if (!has_lower && !base::ascii::IsUpper(core[0])) return Token::Kind::kSymbol;
  return has_lower && has_inner_capital ? Token::Kind::kCode : Token::Kind::kWord;
}

}  // namespace

std::optional<Token> TokenReader::Next() {
  while (at_ < text_.size()) {
    const std::size_t begin = at_;
    const char byte = text_[begin];
    if (base::ascii::IsBlank(byte)) {
      at_ = base::ascii::SkipWhile(text_, begin, base::ascii::IsBlank);
      follows_core_ = false;
      if (at_ - begin >= kBlanksOfColumnGap && at_ < text_.size())
        return Token{Token::Kind::kSymbol, {begin, at_}};
    } else if (byte == '"' || (follows_core_ ? kTrailing(byte) : byte == '(')) {
      ++at_;
      if (!base::ascii::IsOneOf(byte, "]*_'"))
        return Token{Token::Kind::kPunctuation, {begin, at_}};
    } else if (!follows_core_ && base::ascii::IsOneOf(byte, "[*'") &&
               !kEndsChunk(base::ascii::At(text_, begin + 1))) {
      ++at_;
    } else {
      follows_core_ = true;
      return ReadCore();
    }
  }
  return std::nullopt;
}

Token TokenReader::ReadCore() {
  const std::size_t begin = at_;
  std::size_t least_end = begin + 1;
  if (text_[begin] == '`') {
    const std::size_t closing = base::ascii::FindNear(
        text_, base::ascii::SkipRun(text_, begin, '`'), "`", kLongestCodeSpan);
    if (closing != std::string_view::npos) least_end = closing + 1;
  }
  at_ = base::ascii::SkipUntil(text_, least_end, kEndsChunk);
  while (at_ > least_end && kTrailing(text_[at_ - 1]) && text_[at_ - 2] != '(') --at_;
  Span core{begin, at_};
  // Emphasis: _word_.
  if (text_[begin] == '_' && base::ascii::At(text_, at_) == '_' && core.size() > 1) ++core.begin;
  return {KindOfCore(core.In(text_)), core};
}

std::string_view KeyOf(const Token& token, std::string_view text, std::string& storage) {
  const std::string_view written = token.span.In(text);
  switch (token.kind) {
    case Token::Kind::kEdge:
      return "<edge>";
    case Token::Kind::kHyphenated:
      return "<hyphenated>";
    case Token::Kind::kCode:
      return "<code>";
    case Token::Kind::kNumber:
      return "<number>";
    case Token::Kind::kSymbol:
      return "<symbol>";
    case Token::Kind::kPunctuation:
      return written == "!" ? "." : written;
    case Token::Kind::kWord:
      break;
  }
  if (std::ranges::all_of(written, base::ascii::IsLower)) return written;
  return storage = NormalKey(written);
}

std::string_view StandInFor(std::string_view word) {
  if (word.ends_with("'s")) return "<-'s>";
  if (base::ascii::IsUpper(word.back())) return "<code>";
  if (base::ascii::IsUpper(word.front())) return "<name>";
  if (word.ends_with("ing")) return "<-ing>";
  if (word.ends_with("ed")) return "<-ed>";
  if (word.ends_with("ly")) return "<-ly>";
  return word.ends_with('s') ? "<-s>" : "<word>";
}

}  // namespace nearmiss::spelling

// Reads every language whose comments and strings a list of delimiters describes.
#include <limits>

#include "core/text/byte_bits.h"
#include "core/text/utf8.h"
#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"
#include "server/syntax/lexing/stops.h"

namespace nearmiss::syntax::lexing {
namespace {

using base::ascii::At;
using base::ascii::HasAt;

constexpr std::size_t kNotHere = std::string_view::npos;
constexpr std::size_t kLongestTag = 16;  // Of a C++ raw string.

char CountedByte(const Delimiter& delimiter) { return delimiter.open[delimiter.open.size() - 2]; }

void Increment(std::uint8_t& count) {
  if (count < std::numeric_limits<std::uint8_t>::max()) ++count;
}

class CodeLexer {
 public:
  CodeLexer(const Line& line, Span part, const FileType& type)
      : line_(line),
        text_(line.text.substr(0, part.end)),
        type_(type),
        state_(line.state.code),
        begin_(part.begin),
        at_(part.begin) {}

  void Run() {
    if (state_.here_document != 0 && ReadHereDocumentLine()) return;
    while (at_ < text_.size()) state_.delimiter == 0 ? ReadCode() : ReadDelimited();
    CloseWhatEndsWithTheLine();
  }

 private:
  [[nodiscard]] const Delimiter& Numbered(std::uint8_t number) const {
    return type_.delimiters[number - 1];
  }

  [[nodiscard]] std::size_t IndentEnd() const {
    return base::ascii::SkipWhile(text_, begin_, base::ascii::IsBlank);
  }

  // Returns false for the closing line, which is code again.
  bool ReadHereDocumentLine() {
    const std::size_t end = base::ascii::SkipWhile(text_, IndentEnd(), base::ascii::IsName);
    const bool stands_alone = end == text_.size() || base::ascii::IsOneOf(text_[end], ";,)");
    if (stands_alone && HashTag(Span{IndentEnd(), end}.In(text_)) == state_.tag) {
      state_.here_document = 0;
      state_.tag = 0;
      at_ = end;
      return false;
    }
    line_.Emit(at_, text_.size(), Region::kString);
    return true;
  }

  void CloseWhatEndsWithTheLine() {
    if (state_.delimiter != 0) {
      const Delimiter& open = Numbered(state_.delimiter);
      if (!open.Has(kMultiline) && !(open.Has(kEscapes) && text_.ends_with('\\'))) Close();
    }
    while (state_.suspended_count > 0 &&
           !Numbered(state_.suspended[state_.suspended_count - 1].delimiter).Has(kMultiline)) {
      state_.suspended[--state_.suspended_count] = {};
    }
  }

  void Close() {
    state_.delimiter = state_.nesting = 0;
    state_.is_docstring = false;
    if (state_.here_document == 0) state_.tag = 0;
  }

  void EmitCode(std::size_t end) {
    const std::size_t last = base::ascii::SkipBackWhile(text_, end, base::ascii::IsBlank);
    if (last <= at_) return;
    line_.pieces.push_back({{at_, end}, Region::kCode, !type_.has_bare_words});
    state_.expects_value = ExpectsValue(text_[last - 1], last == at_ + 1);
  }

  // Reads up to the next string or comment, and past its opening.
  void ReadCode() {
    const Stops& stops = StopsOf(type_);
    for (std::size_t at = at_;
         (at = stops.Find(text_, at, state_.suspended_count > 0)) < text_.size(); ++at) {
      if (state_.suspended_count > 0 && EndsInterpolation(text_[at])) {
        EmitCode(at);
        state_.delimiter = state_.suspended[--state_.suspended_count].delimiter;
        state_.suspended[state_.suspended_count] = {};
        at_ = at + 1;
        return;
      }
      if (Open(at)) return;
      // The shell's \" and Ruby's ?\' open nothing.
      if (text_[at] == '\\' && !base::ascii::IsAlnum(At(text_, at + 1))) ++at;
    }
    EmitCode(text_.size());
    at_ = text_.size();
  }

  bool EndsInterpolation(char byte) {
    CodeState::Suspended& string = state_.suspended[state_.suspended_count - 1];
    const char opening = Numbered(string.delimiter).interpolation.back();
    if (byte == opening) Increment(string.open_brackets);
    return byte == (opening == '{' ? '}' : ')') && string.open_brackets-- == 0;
  }

  bool Open(std::size_t at) {
    std::uint8_t number = 0;
    for (const Delimiter& delimiter : type_.delimiters) {
      ++number;
      if (delimiter.open.front() != text_[at] || !MayOpen(delimiter, at)) continue;
      const std::size_t content = MatchOpening(delimiter, at);
      if (content == kNotHere) continue;
      // Only the prefix of a raw string may stand before a docstring.
      state_.is_docstring = delimiter.Has(kDocstring) && !state_.expects_value &&
                            (at == IndentEnd() || (at == IndentEnd() + 1 && text_[at - 1] == 'r'));
      EmitCode(at);
      at_ = content;
      if (delimiter.Has(kHereDocument)) {
        state_.here_document = number;
      } else if (!delimiter.Has(kCharacter)) {
        state_.delimiter = number;
      }
      return true;
    }
    return false;
  }

  [[nodiscard]] bool MayOpen(const Delimiter& delimiter, std::size_t at) const {
    const char before = At(text_, at - 1);
    if (delimiter.Has(kAtLineStart)) return at == 0;
    if (delimiter.Has(kAfterSpace)) return at == 0 || base::ascii::IsBlank(before);
    if (delimiter.Has(kNotAfterWord)) return !base::ascii::IsName(before);
    if (delimiter.Has(kRegex)) return IsRegexAt(at);
    // A bare URL is no comment.
    return delimiter.open != "//" || before != ':' || !base::ascii::IsAlpha(At(text_, at - 2)) ||
           !base::ascii::IsAlnum(At(text_, at + 2));
  }

  [[nodiscard]] bool IsRegexAt(std::size_t at) const {
    const std::string_view before =
        text_.substr(0, base::ascii::SkipBackWhile(text_, at, base::ascii::IsBlank));
    const bool expects_operand = before.empty() ||
                                 base::ascii::IsOneOf(before.back(), "(,=:[!&|?{;~") ||
                                 before.ends_with("return") || before.ends_with("=>");
    return expects_operand && base::ascii::FindNear(text_, at + 1, "/") != kNotHere;
  }

  // Where the content starts if the delimiter opens at `at`. Notes the tag that will close it.
  std::size_t MatchOpening(const Delimiter& delimiter, std::size_t at) {
    const std::string_view open = delimiter.open;
    if (delimiter.Has(kCounted)) {
      if (!HasAt(text_, at, open.substr(0, open.size() - 2))) return kNotHere;
      const std::size_t run = at + open.size() - 2;
      const std::size_t last =
          base::ascii::SkipRun(text_.substr(0, run + 255), run, CountedByte(delimiter));
      if (At(text_, last) != open.back()) return kNotHere;
      state_.tag = static_cast<std::uint32_t>(last - run);
      return last + 1;
    }
    if (!HasAt(text_, at, open)) return kNotHere;
    const std::size_t content = at + open.size();
    if (delimiter.Has(kCharacter)) return SkipCharacterLiteral(content);
    if (delimiter.Has(kHereDocument)) return MatchHereDocument(delimiter, at);
    if (!delimiter.Has(kTagged)) return content;
    const std::string_view prefix =
        Span{base::ascii::SkipBackWhile(text_, at, base::ascii::IsName), at}.In(text_);
    const std::size_t bracket = base::ascii::FindNear(text_, content, "(", kLongestTag + 1);
    if (bracket == kNotHere || !(prefix.empty() || base::ascii::IsListed(prefix, "u8 u l"))) {
      return kNotHere;
    }
    state_.tag = HashTag(Span{content, bracket}.In(text_));
    return bracket + 1;
  }

  [[nodiscard]] std::size_t SkipCharacterLiteral(std::size_t at) const {
    if (at >= text_.size()) return kNotHere;
    if (text_[at] == '\\') {
      const std::size_t close = base::ascii::FindNear(text_, at + 2, "'", 10);
      return close == kNotHere ? kNotHere : close + 1;
    }
    DecodeNext(text_, at);
    return At(text_, at) == '\'' ? at + 1 : kNotHere;
  }

  std::size_t MatchHereDocument(const Delimiter& delimiter, std::size_t at) {
    if (At(text_, at - 1) == '<') return kNotHere;  // The shell's <<< takes a word.
    at += delimiter.open.size();
    if (base::ascii::IsOneOf(At(text_, at), "-~")) ++at;
    if (delimiter.Has(kSpacedTag)) at = base::ascii::SkipWhile(text_, at, base::ascii::IsBlank);
    const char quote = At(text_, at);
    if (base::ascii::IsOneOf(quote, "'\"\\")) ++at;
    const std::size_t end = base::ascii::SkipWhile(text_, at, base::ascii::IsName);
    const bool is_shift =
        HasAt(text_, base::ascii::SkipWhile(text_, end, base::ascii::IsBlank), "))") ||
        (base::ascii::IsLower(quote) && !delimiter.Has(kSpacedTag));
    if (end == at || base::ascii::IsDigit(text_[at]) || is_shift) return kNotHere;
    state_.tag = HashTag(Span{at, end}.In(text_));
    return At(text_, end) == quote ? end + 1 : end;
  }

  // Where the closing ends if there is one at `at`.
  [[nodiscard]] std::size_t MatchClosing(const Delimiter& delimiter, std::size_t at) const {
    if (delimiter.Has(kTagged)) {
      const std::size_t quote = base::ascii::FindNear(text_, at + 1, "\"", kLongestTag + 1);
      const bool matches =
          quote != kNotHere && HashTag(Span{at + 1, quote}.In(text_)) == state_.tag;
      return matches ? quote + 1 : kNotHere;
    }
    if (delimiter.Has(kAtLineStart) && at != 0) return kNotHere;
    std::size_t rest = at + 1;
    if (delimiter.Has(kCounted)) {
      if (base::ascii::SkipRun(text_, rest, CountedByte(delimiter)) < rest + state_.tag)
        return kNotHere;
      rest += state_.tag;
    }
    const std::string_view tail = delimiter.close.substr(1);
    return HasAt(text_, rest, tail) ? rest + tail.size() : kNotHere;
  }

  // Reads up to the end of the open string or comment, or to code interpolated in it.
  void ReadDelimited() {
    const Delimiter& delimiter = Numbered(state_.delimiter);
    const Region region = state_.is_docstring ? Region::kComment : delimiter.region;
    const auto leave = [&](std::size_t end, std::size_t next) {
      line_.Emit(at_, end, region);
      at_ = next;
    };
    if (delimiter.close.empty()) return leave(text_.size(), text_.size());

    const char closing = delimiter.Has(kTagged) ? ')' : delimiter.close.front();
    const char nesting = delimiter.Has(kNests) ? Nested(delimiter).front() : closing;
    const char code = delimiter.interpolation.empty() ? closing : delimiter.interpolation.front();
    const auto is_stop = [=](std::uint8_t byte) {
      const auto is = [=](char stop) {
        return static_cast<int>(byte == static_cast<std::uint8_t>(stop));
      };
      return (is(closing) | is('\\') | is(nesting) | is(code) | is('[')) != 0;
    };
    for (std::size_t at = at_; (at = FindByte(text_, at, is_stop)) < text_.size(); ++at) {
      if (const std::size_t next = MatchInterpolation(delimiter, at); next != kNotHere) {
        return leave(at, next);
      }
      if (text_[at] == '\\' && delimiter.Has(kEscapes)) {
        ++at;
      } else if (text_[at] == '[' && delimiter.Has(kRegex)) {
        if (const std::size_t end = base::ascii::FindNear(text_, at, "]"); end != kNotHere)
          at = end;
      } else if (delimiter.Has(kNests) && HasAt(text_, at, Nested(delimiter))) {
        Increment(state_.nesting);
        at += Nested(delimiter).size() - 1;
      } else if (text_[at] == closing) {
        const std::size_t next = MatchClosing(delimiter, at);
        if (next == kNotHere) continue;
        if (IsDoubledQuote(delimiter, at)) {
          ++at;
        } else if (state_.nesting > 0) {
          --state_.nesting;
          at = next - 1;
        } else {
          Close();
          return leave(at, next);
        }
      }
    }
    leave(text_.size(), text_.size());
  }

  // What opens a nested level: "/*" in "/*" and "(" in "%w(".
  static std::string_view Nested(const Delimiter& delimiter) {
    return delimiter.open.substr(delimiter.open.size() - delimiter.close.size());
  }

  // The way to write a quote where there are no escapes: 'doesn''t'.
  [[nodiscard]] bool IsDoubledQuote(const Delimiter& delimiter, std::size_t at) const {
    return delimiter.close.size() == 1 && (delimiter.traits & ~kMultiline) == 0 &&
           base::ascii::IsOneOf(text_[at], "'\"") && At(text_, at + 1) == text_[at];
  }

  std::size_t MatchInterpolation(const Delimiter& delimiter, std::size_t at) {
    const std::string_view opening = delimiter.interpolation;
    if (opening.empty() || !HasAt(text_, at, opening)) return kNotHere;
    const bool is_escaped =
        opening == "{" && (At(text_, at + 1) == '{' || At(text_, at - 1) == '{');
    if (is_escaped || state_.suspended_count == state_.suspended.size()) return kNotHere;
    state_.suspended[state_.suspended_count++] = {.delimiter = state_.delimiter};
    state_.delimiter = 0;
    return at + opening.size();
  }

  const Line& line_;
  const std::string_view text_;  // The line, up to the end of the part.
  const FileType& type_;
  CodeState& state_;
  const std::size_t begin_;
  std::size_t at_;
};

}  // namespace

[[gnu::flatten]] void LexCode(const Line& line, Span part, const FileType& type) {
  CodeLexer(line, part, type).Run();
}

}  // namespace nearmiss::syntax::lexing

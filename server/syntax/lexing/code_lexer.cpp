// Reads every language whose comments and strings a list of delimiters describes.
#include <utility>

#include "core/text/byte_bits.h"
#include "server/base/ascii.h"
#include "server/syntax/lexing/delimiters.h"
#include "server/syntax/lexing/dialects.h"
#include "server/syntax/lexing/families.h"
#include "server/syntax/lexing/here_documents.h"
#include "server/syntax/lexing/stops.h"

namespace nearmiss::syntax::lexing {
namespace {

using base::ascii::At;
using base::ascii::HasAt;

class CodeLexer {
 public:
  CodeLexer(const Line& line, Span part, const FileType& type)
      : line_(line),
        text_(line.text.substr(0, part.end)),
        type_(type),
        state_(line.state.code),
        at_(part.begin) {}

  // Returns where it stopped: the end of the part, or that of an expression in markup.
  std::size_t Run() {
    if ((state_.IsInHereDocument() && ReadHereDocumentLine()) ||
        (state_.is_past_end && IsDataLine())) {
      line_.Emit(at_, text_.size(), Region::kString);
      return text_.size();
    }
    while (at_ < text_.size() && !is_back_in_markup_)
      state_.delimiter == 0 ? ReadCode() : ReadDelimited();
    CloseWhatEndsWithTheLine();
    return at_;
  }

 private:
  [[nodiscard]] const Delimiter& Numbered(std::uint8_t number) const {
    return type_.delimiters[number - 1];
  }

  // Returns false for the closing line, which is code again.
  bool ReadHereDocumentLine() {
    const std::size_t end = CloseHereDocument(text_.substr(at_), type_.dialect, state_);
    if (end == kNotHere) return true;
    at_ += end;
    return false;
  }

  [[nodiscard]] bool IsDataLine() const {
    const bool starts_pod = type_.dialect == Dialect::kPerl && text_.starts_with('=') &&
                            base::ascii::IsAlpha(At(text_, 1));
    return state_.delimiter == 0 && !starts_pod;
  }

  void CloseWhatEndsWithTheLine() {
    if (state_.delimiter != 0) {
      const Delimiter& open = Numbered(state_.delimiter);
      const bool may_continue =
          open.Has(kEscapes) || (type_.has_bare_words && open.region == Region::kString);
      if (!open.Has(kMultiline) && !(may_continue && text_.ends_with('\\'))) Close();
    }
    while (state_.suspended_count > 0) {
      const std::uint8_t number = state_.suspended[state_.suspended_count - 1].delimiter;
      if (number == 0 || Numbered(number).Has(kMultiline)) break;
      state_.suspended[--state_.suspended_count] = {};
    }
  }

  void Close() {
    state_.tag = state_.delimiter = state_.nesting = 0;
    state_.closing = 0;
    if (state_.suspended_count == 0) state_.is_docstring = false;
  }

  // The code that has been read since the last string or comment, up to `end`.
  [[nodiscard]] std::string_view CodeUpTo(std::size_t end) const {
    const std::string_view code = Span{at_, end}.In(text_);
    return code.substr(0, base::ascii::SkipBackWhile(code, code.size(), base::ascii::IsBlank));
  }

  void EmitCode(std::size_t end) {
    const std::string_view code = CodeUpTo(end);
    if (code.empty()) return;
    line_.pieces.push_back({{at_, end}, Region::kCode, !type_.has_bare_words});
    preceding_ = code;
    PassCode(code, type_, state_);
  }

  // Reads up to the next string or comment, and past its opening.
  void ReadCode() {
    const Stops& stops = StopsOf(type_);
    for (std::size_t at = at_;
         (at = stops.Find(text_, at, state_.suspended_count > 0)) < text_.size(); ++at) {
      if (state_.suspended_count > 0 && EndsInterpolation(text_[at])) return Resume(at);
      if (Open(at)) return;
      if (text_[at] == '\\' && EscapesInCode(At(text_, at + 1))) ++at;
    }
    EmitCode(text_.size());
    at_ = text_.size();
  }

  // The shell's \" and Ruby's ?\' open nothing, but Perl's \"text" is a reference to a string.
  [[nodiscard]] bool EscapesInCode(char next) const {
    return !base::ascii::IsAlnum(next) && type_.dialect != Dialect::kPerl &&
           type_.dialect != Dialect::kPowerShell;
  }

  bool EndsInterpolation(char byte) {
    CodeState::Suspended& string = state_.suspended[state_.suspended_count - 1];
    const bool is_round =
        string.delimiter != 0 && Numbered(string.delimiter).interpolation.ends_with('(');
    if (byte == (is_round ? '(' : '{')) Increment(string.open_brackets);
    return byte == (is_round ? ')' : '}') && string.open_brackets-- == 0;
  }

  // Goes back to the string whose interpolated code ends at `bracket`.
  void Resume(std::size_t bracket) {
    EmitCode(bracket);
    const CodeState::Suspended string =
        std::exchange(state_.suspended[--state_.suspended_count], {});
    state_.delimiter = string.delimiter;
    state_.nesting = string.nesting;
    state_.closing = string.closing;
    is_back_in_markup_ = string.delimiter == 0;
    at_ = bracket + 1;
  }

  bool Open(std::size_t at) {
    std::uint8_t number = 0;
    for (const Delimiter& delimiter : type_.delimiters) {
      ++number;
      if (delimiter.open.front() != text_[at] ||
          !(delimiter.Has(kCounted) || HasAt(text_, at, delimiter.open))) {
        continue;
      }
      const std::string_view code = CodeUpTo(at);
      const Place place{text_, at, code.empty() ? preceding_ : code, type_.dialect, state_};
      const std::size_t content =
          MayOpen(delimiter, place) ? MatchOpening(delimiter, place) : kNotHere;
      if (content == kNotHere) continue;
      if (delimiter.Has(kDocstring) && state_.suspended_count == 0)
        state_.is_docstring = IsDocstring(place);
      EmitCode(at);
      at_ = content;
      if (delimiter.region != Region::kComment) preceding_ = Place::kLiteral;
      if (delimiter.Has(kEndsCode)) {
        state_.is_past_end = true;
      } else if (!delimiter.Has(kCharacter) && !delimiter.Has(kHereDocument)) {
        state_.delimiter = number;
      }
      return true;
    }
    return false;
  }

  // Reads up to the end of the open string or comment, or to code interpolated in it.
  void ReadDelimited() {
    const Delimiter& delimiter = Numbered(state_.delimiter);
    if (delimiter.Has(kElement)) {
      const std::uint8_t suspended = state_.suspended_count;
      at_ = LexElement(line_, text_, at_);
      preceding_ = state_.suspended_count > suspended ? "{" : Place::kLiteral;
    } else if (delimiter.Has(kPod)) {
      if (!LexPodLine(line_, text_)) Close();
      at_ = text_.size();
    } else if (delimiter.Has(kChosenQuote) && state_.closing == 0) {
      ReadUpToQuote();
    } else if (delimiter.close.empty() && !delimiter.Has(kChosenQuote)) {
      line_.Emit(std::exchange(at_, text_.size()), text_.size(), delimiter.region);
    } else {
      ReadContent(delimiter);
    }
  }

  // Perl allows white space and comments before a chosen quote.
  void ReadUpToQuote() {
    const std::size_t at = base::ascii::SkipWhile(text_, at_, base::ascii::IsBlank);
    const bool is_comment = At(text_, at) == '#' && (at > at_ || at == 0);
    if (is_comment) line_.Emit(at + 1, text_.size(), Region::kComment);
    at_ = is_comment || at == text_.size() ? text_.size() : at + 1;
    if (!is_comment) state_.closing = TwinOf(At(text_, at));
  }

  void ReadContent(const Delimiter& delimiter) {
    const Region region =
        state_.is_docstring && state_.suspended_count == 0 ? Region::kComment : delimiter.region;
    const auto leave = [&](std::size_t end, std::size_t next) {
      line_.Emit(at_, end, region);
      at_ = next;
    };
    const std::string_view nested = NestedOpening(delimiter, state_);
    const char closing = ClosingByte(delimiter, state_);
    const char escape = type_.dialect == Dialect::kPowerShell ? '`' : '\\';
    const char nesting = nested.empty() ? closing : nested.front();
    const char code = delimiter.interpolation.empty() ? closing : delimiter.interpolation.front();
    const auto is_stop = [=](std::uint8_t byte) {
      const auto is = [=](char stop) {
        return static_cast<int>(byte == static_cast<std::uint8_t>(stop));
      };
      return (is(closing) | is(escape) | is(nesting) | is(code) | is('[')) != 0;
    };
    for (std::size_t at = at_; (at = FindByte(text_, at, is_stop)) < text_.size(); ++at) {
      if (OpensInterpolation(delimiter, at)) return leave(at, at + delimiter.interpolation.size());
      if (text_[at] == closing) {
        const std::size_t next = MatchClosing(delimiter, state_, text_, at);
        if (next == kNotHere) continue;
        if (IsDoubledQuote(delimiter, at)) {
          ++at;
        } else if (state_.nesting > 0) {
          --state_.nesting;
          at = next - 1;
        } else {
          EndPart(/*is_bracketed=*/!nested.empty());
          if (delimiter.region != Region::kComment) preceding_ = Place::kLiteral;
          return leave(at, next);
        }
      } else if (text_[at] == escape) {
        if (Escapes(delimiter, at)) ++at;
      } else if (!nested.empty() && HasAt(text_, at, nested)) {
        Increment(state_.nesting);
        at += nested.size() - 1;
      } else {
        at = SkipBrackets(delimiter, at);
      }
    }
    leave(text_.size(), text_.size());
  }

  // The second part of s/…/…/ has the same quote, and that of s{…}{…} has its own.
  void EndPart(bool is_bracketed) {
    if (!std::exchange(state_.awaits_second_part, false)) return Close();
    if (is_bracketed) state_.closing = 0;
  }

  [[nodiscard]] bool Escapes(const Delimiter& delimiter, std::size_t at) const {
    if (delimiter.Has(kEscapes)) return true;
    if (type_.dialect != Dialect::kSql || !base::ascii::IsOneOf(delimiter.open.front(), "'\""))
      return false;
    const char next = At(text_, at + 1);
    return next == '\\' || (next == delimiter.open.front() && EscapesSqlQuote(text_, at, state_));
  }

  // Nothing closes within a class in JavaScript's /[/]/, or within the shell's "${name:-"a"}".
  // Returns the closing bracket of one that opens at `at`, else `at`.
  [[nodiscard]] std::size_t SkipBrackets(const Delimiter& delimiter, std::size_t at) const {
    const bool is_class =
        type_.dialect == Dialect::kJavaScript && delimiter.Has(kRegex) && text_[at] == '[';
    const bool is_variable = type_.dialect == Dialect::kShell && !delimiter.interpolation.empty() &&
                             HasAt(text_, at, "${");
    if (!is_class && !is_variable) return at;
    constexpr std::size_t kReach = 400;
    int depth = 1;
    for (std::size_t end = at + 1; end < std::min(text_.size(), at + kReach); ++end) {
      if (text_[end] == (is_class ? ']' : '}') && --depth == 0) return end;
      if (is_variable && HasAt(text_, end, "${")) ++depth;
      if (text_[end] == '\\') ++end;
    }
    return at;
  }

  // The way to write a quote where there are no escapes: 'doesn''t'.
  [[nodiscard]] bool IsDoubledQuote(const Delimiter& delimiter, std::size_t at) const {
    const bool may_double = (delimiter.traits & ~kMultiline) == 0 ||
                            (type_.dialect == Dialect::kSql && delimiter.Has(kEscapes));
    return may_double && delimiter.close.size() == 1 && base::ascii::IsOneOf(text_[at], "'\"") &&
           At(text_, at + 1) == text_[at];
  }

  bool OpensInterpolation(const Delimiter& delimiter, std::size_t at) {
    const std::string_view opening = delimiter.interpolation;
    if (opening.empty() || !HasAt(text_, at, opening)) return false;
    const bool is_escaped =
        opening == "{" && (At(text_, at + 1) == '{' || At(text_, at - 1) == '{');
    if (is_escaped || !Suspend(state_)) return false;
    preceding_ = "{";
    return true;
  }

  const Line& line_;
  const std::string_view text_;  // The line, up to the end of the part.
  const FileType& type_;
  CodeState& state_;
  std::size_t at_;
  std::string_view preceding_;  // As in Place, for what precedes `at_`.
  bool is_back_in_markup_ = false;
};

}  // namespace

bool Suspend(CodeState& state) {
  if (state.suspended_count == state.suspended.size()) return false;
  state.suspended[state.suspended_count++] = {std::exchange(state.delimiter, 0),
                                              std::exchange(state.nesting, 0),
                                              std::exchange(state.closing, 0)};
  return true;
}

[[gnu::flatten]] std::size_t LexCode(const Line& line, Span part, const FileType& type) {
  return CodeLexer(line, part, type).Run();
}

}  // namespace nearmiss::syntax::lexing

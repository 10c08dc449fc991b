// Typst, in which markup, code and mathematics hold each other to any depth. Labels, references and
// mathematics are in no piece. LexState::count is the number of backticks that opened raw text, or
// the depth of a comment.
#include <algorithm>
#include <array>
#include <bit>

#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"

namespace nearmiss::syntax::lexing {
namespace {

using base::ascii::At;
using base::ascii::HasAt;
using base::ascii::IsOneOf;

class TypstLexer {
 public:
  explicit TypstLexer(const Line& line)
      : line_(line),
        text_(line.text),
        state_(line.state),
        scopes_(std::bit_cast<Scopes>(line.state.code.suspended)) {}

  void Run() {
    while (at_ < text_.size()) {
      if (state_.mode != kPlain) {
        ReadDelimited();
      } else if (kind() == kMarkup) {
        ReadMarkup();
      } else {
        kind() == kMath ? ReadMath() : ReadCode();
      }
    }
    while (state_.mode == kPlain && IsCode() && brackets() == 0) Pop();
    state_.code.suspended = std::bit_cast<decltype(state_.code.suspended)>(scopes_);
  }

 private:
  // LexState::mode.
  enum Mode : std::uint8_t { kPlain, kString, kRaw, kComment };
  // Code that `#` begins ends with its call (#f(x)[y]), its line (#let) or its blocks (#if).
  enum Kind : std::uint8_t { kMarkup, kMath, kCall, kStatement, kControl };

  // The open scopes, innermost first, kept in the bytes of CodeState::suspended. Each has its Kind
  // in the low bits and its number of open brackets above. The outermost drop out if need be.
  using Scopes = std::array<std::uint8_t, sizeof(CodeState::suspended)>;
  static constexpr int kOneBracket = 8;

  [[nodiscard]] Kind kind() const { return static_cast<Kind>(scopes_.front() % kOneBracket); }
  [[nodiscard]] int brackets() const { return scopes_.front() / kOneBracket; }
  [[nodiscard]] bool IsCode() const { return kind() >= kCall; }

  void Push(Kind kind) {
    std::shift_right(scopes_.begin(), scopes_.end(), 1);
    scopes_.front() = kind;
  }
  void Pop() {
    std::shift_left(scopes_.begin(), scopes_.end(), 1);
    scopes_.back() = kMarkup;
  }
  void OpenBracket() {
    if (scopes_.front() + kOneBracket <= UINT8_MAX) scopes_.front() += kOneBracket;
  }

  static bool IsNameByte(char byte) { return base::ascii::IsName(byte) || byte == '-'; }
  static bool IsLabelByte(char byte) { return IsNameByte(byte) || byte == ':' || byte == '.'; }

  // Past <label>, else `at`.
  [[nodiscard]] std::size_t SkipLabel(std::size_t at) const {
    const std::size_t end = base::ascii::SkipWhile(text_, at + 1, IsLabelByte);
    return end > at + 1 && At(text_, end) == '>' ? end + 1 : at;
  }

  [[nodiscard]] bool StartsComment(std::size_t at) const {
    return text_[at] == '/' && IsOneOf(At(text_, at + 1), "/*");
  }

  // Moves past the sign at `at_`, and opens the comment, string or raw text that it starts.
  void OpenDelimited() {
    const std::size_t at = at_++;
    if (HasAt(text_, at, "//")) {
      line_.Emit(at + 2, at_ = text_.size(), Region::kComment);
    } else if (HasAt(text_, at, "/*")) {
      state_.mode = kComment;
      state_.count = 1;
      ++at_;
    } else if (text_[at] == '"') {
      state_.mode = kString;
    } else if (at_ = base::ascii::SkipRun(text_, at, '`'); at_ - at != 2) {  // Two are empty.
      state_.mode = kRaw;
      state_.count = static_cast<std::uint16_t>(std::min<std::size_t>(at_ - at, UINT8_MAX));
      if (state_.count > 1) at_ = base::ascii::SkipWhile(text_, at_, IsNameByte);  // Its language.
    }
  }

  void ReadDelimited() {
    std::size_t end = at_;
    std::size_t next = at_;
    bool is_closed = false;
    while (!is_closed && (end = next) < text_.size()) {
      ++next;
      if (state_.mode == kString) {
        is_closed = text_[end] == '"';
        if (text_[end] == '\\') ++next;
      } else if (state_.mode == kRaw) {
        const std::size_t run = base::ascii::SkipRun(text_.substr(0, end + state_.count), end, '`');
        is_closed = run - end == state_.count;
        next = std::max(next, run);
      } else if (HasAt(text_, end, "/*") || HasAt(text_, end, "*/")) {
        text_[end] == '/' ? ++state_.count : --state_.count;
        is_closed = state_.count == 0;
        ++next;
      }
    }
    end = std::min(end, text_.size());
    if (state_.mode == kRaw) {
      line_.EmitSample(at_, end);
    } else {
      line_.Emit(at_, end, state_.mode == kString ? Region::kString : Region::kComment);
    }
    at_ = next;
    if (is_closed) state_.count = state_.mode = kPlain;
  }

  // Whether the sign is markup, and not text or part of a URL.
  [[nodiscard]] bool IsMarkupAt(std::size_t at) const {
    switch (text_[at]) {
      case '/':
        return StartsComment(at);
      case '<':
        return SkipLabel(at) > at;
      case '@':
        return base::ascii::IsName(At(text_, at + 1));
      default:
        return text_[at] != ':' && text_[at] != '\\';
    }
  }

  void ReadMarkup() {
    static constexpr base::ascii::ByteSet kStops("\\`$#/<@[]:");
    std::size_t at = at_;
    while ((at = base::ascii::SkipUntil(text_, at, kStops)) < text_.size() && !IsMarkupAt(at)) {
      const std::string_view before = text_.substr(0, at);
      if (HasAt(text_, at, "://") && (before.ends_with("http") || before.ends_with("https"))) {
        at = base::ascii::SkipUntil(text_, at, base::ascii::OneOf(" \t[]`"));
      } else {
        at += text_[at] == '\\' ? 2 : 1;
      }
    }
    line_.Emit(at_, at, Region::kProse);
    at_ = at + 1;
    switch (At(text_, at)) {
      case '[':
        return OpenBracket();
      case ']':
        if (brackets() == 0) return CloseContent();
        scopes_.front() -= kOneBracket;
        return;
      case '$':
        return Push(kMath);
      case '#':
        return OpenCode();
      case '<':
        at_ = SkipLabel(at);
        return;
      case '@':
        at_ = base::ascii::SkipWhile(text_, at_, IsLabelByte);
        return;
      case '`':
      case '/':
        at_ = at;
        return OpenDelimited();
      default:
        return;
    }
  }

  void ReadMath() {
    const std::size_t at = base::ascii::SkipUntil(text_, at_, base::ascii::OneOf("\\$#\"/"));
    const char byte = At(text_, at);
    at_ = at + (byte == '\\' ? 2 : 1);
    if (byte == '$') Pop();
    if (byte == '#') OpenCode();
    if (byte == '"' || (byte == '/' && StartsComment(at))) {
      at_ = at;
      OpenDelimited();
    }
  }

  // `at_` is just after a `#`.
  void OpenCode() {
    if (HasAt(text_, at_, "context ")) at_ += std::string_view("context ").size();
    const Span name{at_, base::ascii::SkipWhile(text_, at_, IsNameByte)};
    const auto is = [&](std::string_view names) {
      return base::ascii::IsListed(name.In(text_), names);
    };
    Push(is("let set show import include return") ? kStatement
         : is("if for while")                     ? kControl
                                                  : kCall);
    if (kind() != kCall) return;
    if (At(text_, at_) == '"') return OpenDelimited();
    if (At(text_, at_) == '{') {
      ++at_;
      return OpenBracket();
    }
    EmitCode(name.end);
  }

  void EmitCode(std::size_t end) {
    if (at_ < end) line_.pieces.push_back({{at_, end}, Region::kCode, /*is_expression=*/true});
    at_ = end;
  }

  void CloseContent() {
    Pop();
    EndControlAfterBlock();
  }

  void EndControlAfterBlock() {
    if (kind() == kControl && brackets() == 0 &&
        !HasAt(text_, base::ascii::SkipWhile(text_, at_, base::ascii::IsBlank), "else"))
      Pop();
  }

  void ReadCode() {
    if (kind() == kCall && brackets() == 0) {
      if (text_[at_] == '.' && base::ascii::IsAlpha(At(text_, at_ + 1)))
        return EmitCode(base::ascii::SkipWhile(text_, at_ + 1, IsNameByte));
      if (!IsOneOf(text_[at_], "([")) return Pop();
    }
    static constexpr base::ascii::ByteSet kStops("(){}[];$\"`/<");
    std::size_t at = at_;
    while ((at = base::ascii::SkipUntil(text_, at, kStops)) < text_.size() &&
           IsOneOf(text_[at], "/<") && !IsMarkupAt(at)) {
      ++at;
    }
    EmitCode(at);
    const char byte = At(text_, at);
    if (IsOneOf(byte, "\"`/")) return OpenDelimited();
    // Such a bracket belongs to the scope around the code.
    if (IsOneOf(byte, ")}]") && brackets() == 0) return Pop();
    at_ = byte == '<' ? SkipLabel(at) : at + 1;
    if (IsOneOf(byte, "({")) OpenBracket();
    if (IsOneOf(byte, ")}")) scopes_.front() -= kOneBracket;
    if (byte == '}') EndControlAfterBlock();
    if (byte == '[') Push(kMarkup);
    if (byte == '$') Push(kMath);
    if (byte == ';' && brackets() == 0) Pop();
  }

  const Line& line_;
  const std::string_view text_;
  LexState& state_;
  Scopes scopes_;
  std::size_t at_ = 0;
};

}  // namespace

void LexTypst(const Line& line) { TypstLexer(line).Run(); }

}  // namespace nearmiss::syntax::lexing

// JSX. Names of tags and attributes are code; text and the values of attributes are strings.
// CodeState::nesting counts the open elements, and `closing` is the ElementPart or a value's quote.
#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"

namespace nearmiss::syntax::lexing {
namespace {

using base::ascii::At;
using base::ascii::HasAt;

enum ElementPart : char {
  kBeforeElement = 0,
  kOpeningTag = '<',
  kClosingTag = '/',
  kCommentInTag = '*',
  kElementText = '>',
};

bool IsElementNameByte(char byte) {
  return base::ascii::IsName(byte) || base::ascii::IsOneOf(byte, "$.-") ||
         static_cast<unsigned char>(byte) >= 0x80;
}

class ElementLexer {
 public:
  ElementLexer(const Line& line, std::string_view text, std::size_t at)
      : line_(line), text_(text), state_(line.state.code), at_(at) {}

  std::size_t Run() {
    while (at_ < text_.size() && state_.delimiter != 0) {
      switch (state_.closing) {
        case kBeforeElement:
        case kElementText:
          ReadText();
          break;
        case kOpeningTag:
        case kClosingTag:
          ReadTag();
          break;
        case kCommentInTag:
          ReadWithinTag("*/", Region::kComment);
          break;
        default:
          ReadWithinTag(state_.closing == '"' ? "\"" : "'", Region::kString);
      }
    }
    return at_;
  }

 private:
  void ReadText() {
    std::size_t end = at_;
    while ((end = base::ascii::SkipUntil(text_, end, base::ascii::OneOf("<{="))) < text_.size() &&
           text_[end] == '=' && !HasAt(text_, end, "=>")) {
      ++end;
    }
    line_.Emit(at_, end, Region::kString);
    at_ = std::min(end + 1, text_.size());
    switch (At(text_, end)) {
      case '{':
        Suspend(state_);
        break;
      case '<':
        state_.closing = At(text_, end + 1) == '/' ? kClosingTag : kOpeningTag;
        break;
      case '=':  // Text cannot hold an arrow, so this was a generic function: <T>(a: T) => a.
        Leave(end);
        break;
      default:
        break;
    }
  }

  void ReadTag() {
    const std::size_t end = base::ascii::SkipUntil(text_, at_, base::ascii::OneOf("\"'{<>/,;()"));
    if (at_ < end) line_.pieces.push_back({{at_, end}, Region::kCode, true});
    at_ = std::min(end + 1, text_.size());
    if (end == text_.size()) return;
    switch (text_[end]) {
      case '"':
      case '\'':
        state_.closing = text_[end];
        break;
      case '{':
        Suspend(state_);
        break;
      case '<':
        return ReadTypeArguments();
      case '/':
        return ReadSlash();
      case '>':
        return EndTag(state_.closing == kOpeningTag ? 1 : -1);
      default:  // No tag holds these, so it was a comparison or a list of types.
        Leave(end);
    }
  }

  // TypeScript's <List<Item> />.
  void ReadTypeArguments() {
    const std::size_t begin = at_;
    for (int depth = 1; depth > 0 && at_ < text_.size(); ++at_) {
      if (text_[at_] == '<') ++depth;
      if (text_[at_] == '>' && text_[at_ - 1] != '=') --depth;
    }
    if (begin < at_) line_.pieces.push_back({{begin, at_}, Region::kCode, true});
  }

  void ReadSlash() {
    const char next = At(text_, at_);
    if (state_.closing == kClosingTag || !base::ascii::IsOneOf(next, ">*/")) return;
    ++at_;
    if (next == '>') return EndTag(0);
    if (next == '*') {
      state_.closing = kCommentInTag;
    } else {
      line_.Emit(at_, text_.size(), Region::kComment);
      at_ = text_.size();
    }
  }

  void ReadWithinTag(std::string_view closing, Region region) {
    const std::size_t end = base::ascii::FindOrEnd(text_, at_, closing);
    line_.Emit(at_, end, region);
    if (end < text_.size()) state_.closing = kOpeningTag;
    at_ = std::min(end + closing.size(), text_.size());
  }

  // `change` is that of the number of open elements.
  void EndTag(int change) {
    if (change > 0) Increment(state_.nesting);
    if (change < 0 && state_.nesting > 0) --state_.nesting;
    state_.closing = kElementText;
    if (state_.nesting == 0) Leave(at_);
  }

  // Goes back to code at `at`.
  void Leave(std::size_t at) {
    state_.delimiter = state_.nesting = 0;
    state_.closing = kBeforeElement;
    at_ = at;
  }

  const Line& line_;
  const std::string_view text_;
  CodeState& state_;
  std::size_t at_;
};

}  // namespace

bool StartsElement(std::string_view text, std::size_t at) {
  const std::size_t end = base::ascii::SkipWhile(text, at + 1, IsElementNameByte);
  const std::string_view name = Span{at + 1, end}.In(text);
  if (name.empty()) return At(text, end) == '>';
  if (base::ascii::IsDigit(name.front()) || base::ascii::IsOneOf(name.front(), ".-")) return false;
  const std::size_t next = base::ascii::SkipWhile(text, end, base::ascii::IsBlank);
  // <T>(a: T) is a function's type, unless the line closes it: <Note>(optional)</Note>.
  if (HasAt(text, next, ">(") && !base::ascii::IsLower(name.front()))
    return base::ascii::FindNear(text, next, "</") != std::string_view::npos;
  if (At(text, end) == ':')
    return base::ascii::IsLower(name.front());  // <svg:path>, not <T: Base>.
  return !base::ascii::IsOneOf(At(text, next), ",=") && !HasAt(text, next, "extends ") &&
         name != "const";
}

bool IsInElementText(const CodeState& state) { return state.closing == kElementText; }

[[gnu::noinline]] std::size_t LexElement(const Line& line, std::string_view text, std::size_t at) {
  return ElementLexer(line, text, at).Run();
}

}  // namespace nearmiss::syntax::lexing

// AsciiDoc. A delimited block that is not prose was opened by LexState::count of LexState::marker.
// LexState::guest is the language that the open block, or the attributes of the next, have named.
#include <algorithm>

#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"

namespace nearmiss::syntax::lexing {
namespace {

using base::ascii::At;
using base::ascii::HasAt;
using base::ascii::IsListed;
using base::ascii::IsOneOf;

class AsciiDocLexer {
 public:
  explicit AsciiDocLexer(const Line& line)
      : line_(line),
        text_(line.text.substr(
            0, base::ascii::SkipBackWhile(line.text, line.text.size(), base::ascii::IsBlank))),
        state_(line.state) {}

  void Run() {
    if (state_.mode == kValue) return ReadValue(0);
    if (state_.mode != kText) return ReadInBlock();
    if (text_.empty()) {
      state_.flags &= kAfterTerm | kNextIsSample | kNextIsComment | kNextIsPassed;
      return;
    }
    if (OpenBlock() || ReadMarkupLine()) return;
    const std::size_t start = base::ascii::SkipWhile(text_, 0, base::ascii::IsBlank);
    const bool is_literal =
        start > 0 && !Has(kInParagraph | kAfterTerm) && !StartsItem(text_.substr(start));
    if (const Mode mode = ModeOfNextBlock(is_literal ? kSample : kText); mode != kText) {
      state_.mode = mode;  // Up to a blank line.
      return ReadInBlock();
    }
    ReadParagraphLine(start);
  }

 private:
  // LexState::mode. kPassed goes to the output as it is, and kValue is an attribute's.
  enum Mode : std::uint8_t { kText, kSample, kComment, kPassed, kValue };
  // LexState::flags.
  enum Flag : std::uint16_t {
    kInParagraph = 1,
    kAfterTerm = 2,
    kInMonospace = 4,
    kInReference = 8,
    kNextIsSample = 16,
    kNextIsComment = 32,
    kNextIsPassed = 64,
    kMayBeTitle = 128,  // The next line may underline this one.
    kIsShortTitle = 256,
  };

  static constexpr std::size_t kShortestDelimiter = 4;

  [[nodiscard]] bool Has(int flags) const { return (state_.flags & flags) != 0; }

  [[nodiscard]] bool IsTextAt(std::size_t at) const {
    return at < text_.size() && !base::ascii::IsBlank(text_[at]);
  }

  static bool IsAttributeNameByte(char byte) { return base::ascii::IsName(byte) || byte == '-'; }

  // "* item", ". item", "1. item", "<1> item", "term:: text".
  static bool StartsItem(std::string_view text) {
    const std::size_t end = base::ascii::SkipWhile(text, 0, base::ascii::OneOf("*-.<>0123456789"));
    return (end > 0 && At(text, end) == ' ' && !base::ascii::IsDigit(text[end - 1])) ||
           text.ends_with("::") || text.find(":: ") != std::string_view::npos;
  }

  [[nodiscard]] Mode ModeOfNextBlock(Mode plain) const {
    if (Has(kNextIsComment)) return kComment;
    return Has(kNextIsPassed) ? kPassed : Has(kNextIsSample) ? kSample : plain;
  }

  void ReadInBlock() {
    const bool closes = text_.size() == state_.count &&
                        base::ascii::SkipRun(text_, 0, state_.marker) == text_.size();
    // A paragraph also ends where a list goes on.
    if (closes || (state_.count == 0 && text_ == "+")) {
      state_ = {};
    } else if (state_.mode == kComment) {
      line_.Emit(0, text_.size(), Region::kComment);
    } else if (state_.mode == kSample && !text_.starts_with("include::")) {
      LexSample(line_);
    }
  }

  // Returns whether the line is the delimiter of a block, or the underline of a title.
  bool OpenBlock() {
    const char marker = text_.front();
    const std::size_t size = base::ascii::SkipRun(text_, 0, marker);
    const bool is_fence = marker == '`' && size == 3 && text_.find('`', size) == text_.npos;
    const bool is_row = size == text_.size() && IsOneOf(marker, "-./+=*_~^") &&
                        (size >= kShortestDelimiter || text_ == "--");
    if (!is_fence && !is_row) return false;
    const bool is_underline = IsOneOf(marker, "-+") && Has(kMayBeTitle) &&
                              (size > kShortestDelimiter || Has(kIsShortTitle));
    Mode mode = ModeOfNextBlock(kText);
    if (marker == '/') mode = kComment;
    if (marker == '+') mode = kPassed;
    if (mode == kText && text_ != "--" && IsOneOf(marker, "-.`")) mode = kSample;
    const std::uint8_t guest = is_fence ? GuestWithId(text_.substr(size)) : state_.guest;
    state_ = {};
    if (is_underline || mode == kText) return true;
    state_.mode = mode;
    state_.marker = marker;
    state_.count = static_cast<std::uint16_t>(size);
    state_.guest = guest;
    return true;
  }

  // Returns whether the line is a comment, an attribute, a block's attributes or title, or a macro.
  bool ReadMarkupLine() {
    if (text_.starts_with("//")) {
      line_.Emit(2, text_.size(), Region::kComment);
      return true;
    }
    const std::size_t name_end = base::ascii::SkipWhile(
        text_, 1, [](char byte) { return IsAttributeNameByte(byte) || byte == '!'; });
    if (text_.front() == ':' && name_end > 1 && At(text_, name_end) == ':') {
      ReadValue(name_end + 1);
    } else if (text_.front() == '[' && text_.ends_with(']') &&
               text_.find("] ") == std::string_view::npos) {
      ReadBlockAttributes();
    } else if (text_.front() == '.' && !IsOneOf(At(text_, 1), ". \t") && !Has(kInParagraph)) {
      ReadInline(1);
    } else if (HasAt(text_, name_end, "::") && text_.ends_with(']') &&
               !base::ascii::IsBlank(At(text_, name_end + 2))) {
      if (IsListed(text_.substr(0, name_end), "image video audio"))
        ReadInline(text_.find('[') + 1, /*is_in_macro=*/true);
    } else if (text_ != "+" && !text_.starts_with("|===")) {
      return false;
    }
    state_.flags &= kNextIsSample | kNextIsComment | kNextIsPassed;
    return true;
  }

  // A value of one word is a name or an option.
  void ReadValue(std::size_t at) {
    const bool is_text = base::ascii::TrimBlanks(text_.substr(at)).find(' ') != text_.npos;
    if (is_text) line_.Emit(at, text_.size(), Region::kString);
    state_.mode = text_.ends_with(" \\") ? kValue : kText;
  }

  // [source,java], [,java], [source%linenums,java], [stem].
  void ReadBlockAttributes() {
    const std::string_view style =
        Span{1, base::ascii::SkipWhile(text_, 1, base::ascii::IsAlnum)}.In(text_);
    if (style == "source" || At(text_, 1) == ',') {
      const std::size_t id = base::ascii::SkipWhile(text_, base::ascii::FindOrEnd(text_, 0, ","),
                                                    base::ascii::OneOf(", "));
      state_.guest = GuestWithId(
          Span{id, base::ascii::SkipUntil(text_, id, base::ascii::OneOf(",]"))}.In(text_));
    }
    if (IsListed(style, "source listing literal plantuml graphviz mermaid"))
      state_.flags |= kNextIsSample;
    if (IsListed(style, "pass stem latexmath asciimath")) state_.flags |= kNextIsPassed;
    if (style == "comment") state_.flags |= kNextIsComment;
  }

  void ReadParagraphLine(std::size_t start) {
    const bool is_heading = start == 0 && text_.starts_with('=');
    const bool may_be_title =
        !Has(kInParagraph) && base::ascii::IsAlnum(text_.front()) && !IsOneOf(text_.back(), ":.");
    state_.guest = 0;
    state_.flags &= kInMonospace | kInReference;
    ReadInline(start);
    if (is_heading) state_.flags = 0;
    if (!is_heading) state_.flags |= kInParagraph;
    if (text_.ends_with("::") || text_.ends_with(";;")) state_.flags |= kAfterTerm;
    if (may_be_title) state_.flags |= kMayBeTitle;
    if (may_be_title && text_.size() <= kShortestDelimiter + 1) state_.flags |= kIsShortTitle;
  }

  void ReadInline(std::size_t begin, bool is_in_macro = false) {
    static constexpr base::ascii::ByteSet kStops("`+{<[]:,\\");
    is_in_macro_ = is_in_macro;
    begin = SkipNamedAttributes(GoOnFromLastLine(begin));
    for (std::size_t at = begin; (at = base::ascii::SkipUntil(text_, at, kStops)) < text_.size();) {
      const std::size_t first_piece = line_.pieces.size();
      const Span markup = ReadMarkup(begin, at);
      if (markup.size() == 0) {
        at += text_[at] == '\\' ? 2 : 1;
        continue;
      }
      // The prose comes before any sample that the markup holds.
      line_.Emit(begin, markup.begin, Region::kProse);
      if (begin < markup.begin)
        std::rotate(line_.pieces.begin() + first_piece, line_.pieces.end() - 1, line_.pieces.end());
      at = begin = markup.end;
    }
    line_.Emit(begin, text_.size(), Region::kProse);
  }

  std::size_t GoOnFromLastLine(std::size_t at) {
    return Has(kInMonospace) ? ReadMonospace(at) : Has(kInReference) ? SkipReference(at) : at;
  }

  // The markup around the sign at `at`, or an empty span. It starts no earlier than `begin`.
  Span ReadMarkup(std::size_t begin, std::size_t at) {
    const auto up_to = [&](std::string_view closing) {
      const std::size_t end = base::ascii::FindNear(text_, at + 1, closing);
      return end == std::string_view::npos ? Span() : Span{at, end + closing.size()};
    };
    const char next = At(text_, at + 1);
    switch (text_[at]) {
      case '`':  // "`text`" is text in curved quotes.
        if (IsOneOf(At(text_, at - 1), "\"'") && !base::ascii::IsAlnum(At(text_, at - 2)))
          return {};
        if (!IsTextAt(at + 1) || IsOneOf(next, "\"'")) return {};
        return {at, ReadMonospace(base::ascii::SkipRun(text_, at, '`'))};
      case '+':
        return ReadPassed(at);
      case '{': {
        const std::size_t end = base::ascii::SkipWhile(text_, at + 1, IsAttributeNameByte);
        if (!IsOneOf(At(text_, end), "}:")) return {};
        const Span macro = ReadMacro(at, end, /*has_text=*/true);
        return macro.size() > 0 ? macro : up_to("}");
      }
      case '<':
        return next == '<' && IsTextAt(at + 2) ? Span{at, SkipReference(at + 2)} : Span();
      case '[':  // An anchor, or the roles of the text that follows.
        return next == '[' ? up_to("]]") : IsOneOf(next, ".#%") ? up_to("]") : Span();
      case ']':
        is_in_macro_ = false;
        return {};
      case ',':
        return SkipNamedAttributes(at + 1) > at + 1 ? Span{at, SkipNamedAttributes(at + 1)}
                                                    : Span();
      case ':':
        return ReadNamedMacro(begin, at);
      default:
        return {};
    }
  }

  std::size_t ReadMonospace(std::size_t at) {
    const std::size_t end = base::ascii::FindOrEnd(text_, at, "`");
    line_.EmitSample(at, end);
    state_.flags = end < text_.size() ? state_.flags & ~kInMonospace : state_.flags | kInMonospace;
    return base::ascii::SkipRun(text_, end, '`');
  }

  // +text+, ++text++ and +++text+++ are shown as they are written.
  Span ReadPassed(std::size_t at) {
    const std::size_t begin = base::ascii::SkipRun(text_.substr(0, at + 3), at, '+');
    const std::size_t end = base::ascii::FindNear(text_, begin, Span{at, begin}.In(text_));
    if (base::ascii::IsAlnum(At(text_, at - 1)) || At(text_, at - 1) == '+' || !IsTextAt(begin) ||
        end == std::string_view::npos || base::ascii::IsBlank(text_[end - 1])) {
      return {};
    }
    line_.EmitSample(begin, end);
    return {at, end + begin - at};
  }

  // Past the target of <<target>> or <<target,text>>, which may be a title and wrap.
  std::size_t SkipReference(std::size_t at) {
    const std::size_t end = base::ascii::SkipUntil(text_, at, base::ascii::OneOf(",>"));
    state_.flags = end < text_.size() ? state_.flags & ~kInReference : state_.flags | kInReference;
    return end;
  }

  // name:target[text], whose colon is at `colon`.
  Span ReadNamedMacro(std::size_t begin, std::size_t colon) {
    constexpr std::string_view kFootnote = "footnote";
    const std::string_view before = Span{begin, colon}.In(text_);
    std::string_view name =
        before.substr(base::ascii::SkipBackWhile(before, before.size(), [](char byte) {
          return base::ascii::IsLower(byte) || base::ascii::IsDigit(byte);
        }));
    if (name.ends_with(kFootnote)) name = kFootnote;  // It touches the word before it.
    if (name.empty()) return {};
    return ReadMacro(colon - name.size(), colon,
                     IsListed(name, "footnote ftp http https image irc link mailto xref"));
  }

  // From `begin` to the text of the macro, or to its end if it has none. Its target is at `at`.
  Span ReadMacro(std::size_t begin, std::size_t at, bool has_text) {
    constexpr std::size_t kLongestTarget = 400;
    if (at < no_macro_before_) return {};
    const std::size_t open = base::ascii::SkipUntil(text_.substr(0, at + kLongestTarget), at,
                                                    base::ascii::OneOf(" \t[`"));
    if (At(text_, open) != '[') {
      no_macro_before_ = open;
      return {};
    }
    is_in_macro_ = has_text;
    return {begin,
            has_text ? SkipNamedAttributes(open + 1) : base::ascii::FindOrEnd(text_, open, "]")};
  }

  // In a macro, `name=` ends the text: [Front view,width=50%].
  [[nodiscard]] std::size_t SkipNamedAttributes(std::size_t at) const {
    if (!is_in_macro_) return at;
    const std::size_t name = base::ascii::SkipWhile(text_, at, base::ascii::IsBlank);
    const std::size_t end = base::ascii::SkipWhile(text_, name, IsAttributeNameByte);
    return end > name && At(text_, end) == '=' ? base::ascii::FindOrEnd(text_, end, "]") : at;
  }

  const Line& line_;
  const std::string_view text_;  // Without the white space at its end.
  LexState& state_;
  bool is_in_macro_ = false;
  std::size_t no_macro_before_ = 0;
};

}  // namespace

void LexAsciiDoc(const Line& line) { AsciiDocLexer(line).Run(); }

}  // namespace nearmiss::syntax::lexing

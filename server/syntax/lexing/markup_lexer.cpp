// HTML, XML and PHP, and Markdown, which may hold HTML. Tags and the names of attributes are
// markup; the values of attributes are strings.
#include <algorithm>

#include "server/base/ascii.h"
#include "server/syntax/lexing/markup.h"

namespace nearmiss::syntax::lexing {
namespace {

using base::ascii::At;
using base::ascii::HasAt;

bool IsTagNameByte(char byte) { return base::ascii::IsName(byte) || byte == '-' || byte == ':'; }

class MarkupLexer {
 public:
  MarkupLexer(const Line& line, const FileType& type)
      : line_(line),
        text_(line.text),
        type_(type),
        state_(line.state),
        is_markdown_(type.family == Family::kMarkdown) {}

  void Run() {
    if (is_markdown_) at_ = ReadMarkdownBlock(line_);
    if (state_.mode == kStart) Start();
    while (at_ < text_.size()) ReadNext();
  }

 private:
  void Start() {
    state_.mode = kContent;
    // A snippet of PHP has no opening tag.
    if (type_.family == Family::kPhp && !base::ascii::TrimBlanks(text_).starts_with('<') &&
        !text_.starts_with("#!")) {
      state_.mode = kPhpCode;
      state_.count = kContent;
    }
  }

  void ReadNext() {
    switch (state_.mode) {
      case kTag:
        return ReadTag();
      case kValue:
      case kAddress:
        return ReadValue();
      case kMarkupComment:
        return ReadUpTo("-->", Region::kComment);
      case kData:
        return ReadUpTo("]]>", Region::kString);
      case kScript:
        return ReadScript();
      case kPhpCode:
        return ReadPhp();
      case kCodeSpan:
        return ReadCodeSpan();
      default:
        return ReadContent();
    }
  }

  void ReadUpTo(std::string_view closing, Region region) {
    const std::size_t end = base::ascii::FindOrEnd(text_, at_, closing);
    line_.Emit(at_, end, region);
    if (end < text_.size()) state_.mode = kContent;
    at_ = end + closing.size();
  }

  void ReadContent() {
    static constexpr base::ascii::ByteSet kMarkupStops("<{");
    static constexpr base::ascii::ByteSet kMarkdownStops("<{`]\\");
    const std::size_t begin = at_;
    const bool is_code = Has(state_, kInCodeElement);
    std::size_t end = begin;
    // at_ moves only if markup does open.
    while ((end = base::ascii::SkipUntil(
                text_, end, is_markdown_ ? kMarkdownStops : kMarkupStops)) < text_.size()) {
      if (text_[end] == '\\') {
        end += 2;
      } else if (const std::size_t next = OpenMarkup(end); next > end) {
        at_ = next;
        break;
      } else {
        ++end;
      }
    }
    if (end == text_.size()) at_ = end;
    if (is_code) return line_.EmitSample(begin, end);
    line_.Emit(begin, end, type_.family == Family::kXml ? Region::kString : Region::kProse);
  }

  // Returns where to go on, which is `at` if the byte there is plain text.
  std::size_t OpenMarkup(std::size_t at) {
    const auto past = [&](std::string_view closing) {
      const std::size_t end = base::ascii::FindNear(text_, at + 2, closing);
      return end == std::string_view::npos ? at : end + closing.size();
    };
    const char next = At(text_, at + 1);
    switch (text_[at]) {
      case '{':  // A template's {{ value }} and {% statement %}, or a heading's {#anchor}.
        return next == '{' ? past("}}") : base::ascii::IsOneOf(next, "%#") ? past("}") : at;
      case ']':  // A link's target or label. A title may follow the target.
        if (next != '(') return next == '[' ? past("]") : at;
        return base::ascii::SkipUntil(text_, at, base::ascii::OneOf(" )"));
      case '`':
        state_.mode = kCodeSpan;
        state_.count = static_cast<std::uint16_t>(base::ascii::SkipRun(text_, at, '`') - at);
        return base::ascii::SkipRun(text_, at, '`');
      default:
        return next == '%' ? past("%>") : OpenTag(at);
    }
  }

  std::size_t OpenTag(std::size_t at) {
    if (const std::size_t code = OpenPhp(at); code > at) return code;
    for (const auto& [opening, mode] : {std::pair{std::string_view("<!--"), kMarkupComment},
                                        std::pair{std::string_view("<![CDATA["), kData}}) {
      if (!HasAt(text_, at, opening)) continue;
      state_.mode = mode;
      return at + opening.size();
    }
    const std::size_t begin = at + (base::ascii::IsOneOf(At(text_, at + 1), "/!?") ? 2 : 1);
    const std::size_t end = base::ascii::SkipWhile(text_, begin, IsTagNameByte);
    if (!base::ascii::IsAlpha(At(text_, begin))) return at;
    // <https://example.org> and <a@example.org> are not tags.
    if (is_markdown_ && end < text_.size() && !base::ascii::IsOneOf(text_[end], " \t>") &&
        !HasAt(text_, end, "/>")) {
      return at;
    }
    const std::string_view name = Span{begin, end}.In(text_);
    const bool opens = begin == at + 1;
    if (base::ascii::IsListed(name, "code pre kbd samp tt")) SetFlag(state_, kInCodeElement, opens);
    if (opens && base::ascii::IsListed(name, "script")) state_.guest = GuestWithId("javascript");
    if (opens && base::ascii::IsListed(name, "style") && type_.family != Family::kXml) {
      state_.guest = GuestWithId("css");
    }
    state_.mode = kTag;
    return end;
  }

  std::size_t OpenPhp(std::size_t at) {
    if (type_.family != Family::kPhp || !HasAt(text_, at, "<?")) return at;
    state_.count = state_.mode;
    state_.mode = kPhpCode;
    return at + (HasAt(text_, at, "<?php") ? 5 : 2);
  }

  void ReadTag() {
    const std::size_t at = base::ascii::SkipUntil(text_, at_, base::ascii::OneOf("\"'<>"));
    const char byte = At(text_, at);
    at_ = at + 1;
    if (byte == '<') {
      at_ = std::max(at_, OpenPhp(at));
    } else if (byte == '>') {
      if (At(text_, at - 1) == '/') state_.guest = 0;
      state_.mode = state_.guest != 0 ? kScript : kContent;
    } else if (byte != 0) {
      const std::size_t name_end = At(text_, at - 1) == '=' ? at - 1 : at;
      const Span name{base::ascii::SkipBackWhile(text_, name_end, base::ascii::IsAlpha), name_end};
      const bool is_address =
          base::ascii::IsListed(name.In(text_), "href src srcset action integrity d");
      state_.mode = is_address ? kAddress : kValue;
      state_.marker = byte;
    }
  }

  void ReadValue() {
    const char quote = state_.marker;
    const std::size_t end = base::ascii::SkipUntil(
        text_, at_, [quote](char byte) { return byte == quote || byte == '<'; });
    if (state_.mode == kValue) line_.Emit(at_, end, Region::kString);
    at_ = std::max(end + 1, OpenPhp(end));
    if (At(text_, end) != quote) return;
    state_.mode = kTag;
    state_.marker = 0;
  }

  void ReadScript() {
    std::size_t end = at_;
    while ((end = base::ascii::FindOrEnd(text_, end, "</")) < text_.size() &&
           !base::ascii::HasAtInAnyCase(text_, end, "</script") &&
           !base::ascii::HasAtInAnyCase(text_, end, "</style")) {
      ++end;
    }
    LexCode(line_, {at_, end}, AllFileTypes()[state_.guest]);
    if (end < text_.size()) BackToContent(state_);
    at_ = end;
  }

  void ReadPhp() {
    const std::size_t end = base::ascii::FindOrEnd(text_, at_, "?>");
    LexCode(line_, {at_, end}, type_);
    at_ = end + 2;
    if (end == text_.size() || state_.code.delimiter != 0 || state_.code.here_document != 0) return;
    state_.mode = static_cast<std::uint8_t>(state_.count);
    state_.count = 0;
    state_.code = {};
  }

  void ReadCodeSpan() {
    std::size_t end = 0;
    std::size_t next = at_;
    while ((end = base::ascii::FindOrEnd(text_, next, "`")) < text_.size()) {
      next = base::ascii::SkipRun(text_, end, '`');
      if (next - end == state_.count) break;
    }
    line_.EmitSample(at_, end);
    if (end < text_.size()) BackToContent(state_);
    at_ = std::max(end, next);
  }

  const Line& line_;
  const std::string_view text_;
  const FileType& type_;
  LexState& state_;
  const bool is_markdown_;
  std::size_t at_ = 0;
};

}  // namespace

void LexMarkup(const Line& line, const FileType& type) { MarkupLexer(line, type).Run(); }

}  // namespace nearmiss::syntax::lexing

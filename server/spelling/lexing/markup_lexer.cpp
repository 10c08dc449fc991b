// HTML, XML and PHP, and Markdown, which may hold HTML. Tags and the names of attributes are
// markup; the values of attributes are strings.
#include <algorithm>

#include "server/spelling/lexing/ascii.h"
#include "server/spelling/lexing/families.h"

namespace nearmiss::lexing {
namespace {

using ascii::At;
using ascii::HasAt;

// LexState::mode.
enum MarkupMode : std::uint8_t {
  kStart,
  kContent,
  kTag,
  kValue,    // `marker` is the quote.
  kAddress,  // The same, for a value that is a URL.
  kMarkupComment,
  kData,
  kScript,       // `guest` is its type.
  kPhpCode,      // `count` is the mode to return to.
  kFence,        // `count` of `marker` opened it.
  kCodeSpan,     // `count` backticks opened it.
  kFrontMatter,  // `marker` opened it.
};

// LexState::flags.
enum MarkupFlag : std::uint8_t {
  kInCodeElement = 1,
  kInParagraph = 2,
  kInList = 4,
};

bool IsTagNameByte(char byte) { return ascii::IsName(byte) || byte == '-' || byte == ':'; }

class MarkupLexer {
 public:
  MarkupLexer(const Line& line, const FileType& type)
      : line_(line),
        text_(line.text),
        type_(type),
        state_(line.state),
        is_markdown_(type.family == Family::kMarkdown) {}

  void Run() {
    if (state_.mode == kStart && Start()) return;
    if (is_markdown_ && ReadMarkdownBlock()) return;
    while (at_ < text_.size()) ReadNext();
  }

 private:
  void SetFlag(MarkupFlag flag, bool value) {
    state_.flags = value ? state_.flags | flag : state_.flags & ~flag;
  }
  [[nodiscard]] bool Has(MarkupFlag flag) const { return (state_.flags & flag) != 0; }

  void BackToContent() { state_ = {.code = {}, .mode = kContent, .flags = state_.flags}; }

  // Returns true if that was all of the first line.
  bool Start() {
    state_.mode = kContent;
    // A snippet of PHP has no opening tag.
    if (type_.family == Family::kPhp && !ascii::TrimBlanks(text_).starts_with('<') &&
        !text_.starts_with("#!")) {
      state_.mode = kPhpCode;
      state_.count = kContent;
    }
    if (!is_markdown_ || (text_ != "---" && text_ != "+++")) return false;
    state_.mode = kFrontMatter;
    state_.marker = text_.front();
    return true;
  }

  // Returns true if the line is part of a block that holds no inline markup.
  bool ReadMarkdownBlock() {
    const std::size_t start = ascii::SkipWhile(text_, 0, ascii::OneOf(" \t>"));
    if (state_.mode == kFrontMatter || state_.mode == kFence) {
      ReadFencedLine(start);
      return true;
    }
    if (state_.mode == kMarkupComment || state_.mode == kScript) return false;
    if (start == text_.size()) {
      // A stray backtick or bracket spoils no more than its paragraph.
      BackToContent();
      SetFlag(kInParagraph, false);
      return true;
    }
    const std::size_t content = SkipListMarker(start);
    if (OpenFence(content)) return true;
    if (IndentOf(text_) >= 4 && !Has(kInParagraph) && !Has(kInList)) {
      line_.EmitSample(0, text_.size());
      return true;
    }
    if (content > start) BackToContent();
    if (content > start || (start == 0 && !Has(kInParagraph))) SetFlag(kInList, content > start);
    SetFlag(kInParagraph, text_[start] != '#');
    // A link's definition: [label]: target
    const std::size_t label_end = text_.find(']', start);
    if (text_[start] == '[' && At(text_, start + 1) != '^' && HasAt(text_, label_end, "]:")) {
      const std::size_t target = ascii::SkipWhile(text_, label_end + 2, ascii::IsBlank);
      at_ = ascii::SkipUntil(text_, target, ascii::IsBlank);
    }
    return false;
  }

  [[nodiscard]] std::size_t SkipListMarker(std::size_t start) const {
    const std::size_t last = ascii::SkipWhile(text_, start, ascii::IsDigit);
    const bool is_marker = ascii::IsOneOf(At(text_, last), last > start ? ".)" : "-*+");
    return is_marker && ascii::IsBlank(At(text_, last + 1)) ? last + 2 : start;
  }

  bool OpenFence(std::size_t at) {
    const char marker = At(text_, at);
    const std::size_t end = ascii::SkipRun(text_, at, marker);
    if (!ascii::IsOneOf(marker, "`~") || end - at < 3) return false;
    if (text_.find('`', end) != std::string_view::npos) return false;
    const std::size_t id = ascii::SkipWhile(text_, end, ascii::OneOf(" \t{."));
    BackToContent();
    state_.mode = kFence;
    state_.marker = marker;
    state_.count = static_cast<std::uint16_t>(end - at);
    state_.guest =
        GuestWithId(Span{id, ascii::SkipUntil(text_, id, ascii::OneOf(" \t,{}:"))}.In(text_));
    return true;
  }

  void ReadFencedLine(std::size_t start) {
    const std::size_t end = ascii::SkipRun(text_, start, state_.marker);
    if (end - start >= std::max<std::size_t>(state_.count, 3) &&
        ascii::TrimBlanks(text_.substr(end)).empty()) {
      BackToContent();
      SetFlag(kInParagraph, false);
    } else if (state_.mode == kFence) {
      LexSample(line_);
    } else {
      LexState yaml;
      LexYaml({text_, yaml, line_.pieces});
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
    const std::size_t end = ascii::FindOrEnd(text_, at_, closing);
    line_.Emit(at_, end, region);
    if (end < text_.size()) state_.mode = kContent;
    at_ = end + closing.size();
  }

  void ReadContent() {
    static constexpr ascii::ByteSet kMarkupStops("<{");
    static constexpr ascii::ByteSet kMarkdownStops("<{`]\\");
    const std::size_t begin = at_;
    const bool is_code = Has(kInCodeElement);
    std::size_t end = begin;
    // at_ moves only if markup does open.
    while ((end = ascii::SkipUntil(text_, end, is_markdown_ ? kMarkdownStops : kMarkupStops)) <
           text_.size()) {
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
      const std::size_t end = ascii::FindNear(text_, at + 2, closing);
      return end == std::string_view::npos ? at : end + closing.size();
    };
    const char next = At(text_, at + 1);
    switch (text_[at]) {
      case '{':  // A template's {{ value }} and {% statement %}, or a heading's {#anchor}.
        return next == '{' ? past("}}") : ascii::IsOneOf(next, "%#") ? past("}") : at;
      case ']':  // A link's target or label. A title may follow the target.
        if (next != '(') return next == '[' ? past("]") : at;
        return ascii::SkipUntil(text_, at, ascii::OneOf(" )"));
      case '`':
        state_.mode = kCodeSpan;
        state_.count = static_cast<std::uint16_t>(ascii::SkipRun(text_, at, '`') - at);
        return ascii::SkipRun(text_, at, '`');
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
    const std::size_t begin = at + (ascii::IsOneOf(At(text_, at + 1), "/!?") ? 2 : 1);
    const std::size_t end = ascii::SkipWhile(text_, begin, IsTagNameByte);
    if (!ascii::IsAlpha(At(text_, begin))) return at;
    // <https://example.org> and <a@example.org> are not tags.
    if (is_markdown_ && end < text_.size() && !ascii::IsOneOf(text_[end], " \t>") &&
        !HasAt(text_, end, "/>")) {
      return at;
    }
    const std::string_view name = Span{begin, end}.In(text_);
    const bool opens = begin == at + 1;
    if (ascii::IsListed(name, "code pre kbd samp tt")) SetFlag(kInCodeElement, opens);
    if (opens && ascii::IsListed(name, "script")) state_.guest = GuestWithId("javascript");
    if (opens && ascii::IsListed(name, "style") && type_.family != Family::kXml) {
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
    const std::size_t at = ascii::SkipUntil(text_, at_, ascii::OneOf("\"'<>"));
    const char byte = At(text_, at);
    at_ = at + 1;
    if (byte == '<') {
      at_ = std::max(at_, OpenPhp(at));
    } else if (byte == '>') {
      if (At(text_, at - 1) == '/') state_.guest = 0;
      state_.mode = state_.guest != 0 ? kScript : kContent;
    } else if (byte != 0) {
      const std::size_t name_end = At(text_, at - 1) == '=' ? at - 1 : at;
      const Span name{ascii::SkipBackWhile(text_, name_end, ascii::IsAlpha), name_end};
      const bool is_address = ascii::IsListed(name.In(text_), "href src srcset action integrity d");
      state_.mode = is_address ? kAddress : kValue;
      state_.marker = byte;
    }
  }

  void ReadValue() {
    const char quote = state_.marker;
    const std::size_t end =
        ascii::SkipUntil(text_, at_, [quote](char byte) { return byte == quote || byte == '<'; });
    if (state_.mode == kValue) line_.Emit(at_, end, Region::kString);
    at_ = std::max(end + 1, OpenPhp(end));
    if (At(text_, end) != quote) return;
    state_.mode = kTag;
    state_.marker = 0;
  }

  void ReadScript() {
    std::size_t end = at_;
    while ((end = ascii::FindOrEnd(text_, end, "</")) < text_.size() &&
           !ascii::HasAtInAnyCase(text_, end, "</script") &&
           !ascii::HasAtInAnyCase(text_, end, "</style")) {
      ++end;
    }
    LexCode(line_, {at_, end}, AllFileTypes()[state_.guest]);
    if (end < text_.size()) BackToContent();
    at_ = end;
  }

  void ReadPhp() {
    const std::size_t end = ascii::FindOrEnd(text_, at_, "?>");
    LexCode(line_, {at_, end}, type_);
    at_ = end + 2;
    if (end == text_.size() || state_.code.delimiter != 0 || state_.code.here_document != 0) return;
    state_.mode = static_cast<std::uint8_t>(state_.count);
    state_.count = 0;
    state_.code = {};
  }

  void ReadCodeSpan() {
    std::size_t end = at_;
    std::size_t next = at_;
    while ((end = ascii::FindOrEnd(text_, next, "`")) < text_.size()) {
      next = ascii::SkipRun(text_, end, '`');
      if (next - end == state_.count) break;
    }
    line_.EmitSample(at_, end);
    if (end < text_.size()) BackToContent();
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

}  // namespace nearmiss::lexing

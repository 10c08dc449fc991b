// HTML, XML and PHP, and Markdown, which may hold HTML. Tags and the names of attributes are
// markup; the values of attributes are strings.
#include <algorithm>
#include <array>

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
        is_markdown_(type.family == Family::kMarkdown),
        has_expressions_(type.dialect == Dialect::kMarkupWithCode) {}

  void Run() {
    if (is_markdown_) at_ = ReadMarkdownBlock(line_, type_);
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
      case kTemplate:
        return ReadTemplate();
      case kExpression:
        return ReadExpression();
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
    static constexpr base::ascii::ByteSet kMarkdownStops("<{`]$\\");
    const std::size_t begin = at_;
    const bool is_code = IsInCode();
    const bool is_data = type_.family == Family::kXml || Has(state_, kInTextArea);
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
    line_.Emit(begin, end, is_data ? Region::kString : Region::kProse);
  }

  [[nodiscard]] bool IsInCode() const { return Has(state_, kInCodeElement) || Has(state_, kInPre); }

  // A template's {{ value }}, {% statement %} or <% statement %>, which may take several lines.
  std::size_t OpenTemplate(std::size_t at, std::string_view closing) {
    const std::size_t end = base::ascii::FindNear(text_, at + 2, closing);
    if (end == std::string_view::npos) {
      if (IsInCode()) return at;
      // Go's templates hold comments: {{/* text */}}.
      const std::size_t begin = base::ascii::SkipWhile(text_, at + 2, base::ascii::OneOf("- "));
      if (HasAt(text_, begin, "/*")) closing = "*/";
      state_.mode = kTemplate;
      state_.marker = closing.front();
      state_.count = static_cast<unsigned char>(closing.back());
      return at + 2;
    }
    // Hugo and Jekyll put samples between such tags.
    const std::size_t name = base::ascii::SkipWhile(text_, at, base::ascii::OneOf("{<%- "));
    if (is_markdown_ && HasAt(text_, name, "highlight ")) SetFlag(state_, kInPre, true);
    if (HasAt(text_, name, "/highlight") || HasAt(text_, name, "endhighlight"))
      SetFlag(state_, kInPre, false);
    return end + closing.size();
  }

  void ReadTemplate() {
    const std::array closing = {state_.marker, static_cast<char>(state_.count)};
    const std::size_t end = base::ascii::FindOrEnd(text_, at_, {closing.data(), closing.size()});
    state_.marker == '*' ? line_.Emit(at_, end, Region::kComment) : line_.EmitSample(at_, end);
    if (end < text_.size()) BackToContent(state_);
    at_ = end + closing.size();
  }

  std::size_t OpenExpression(std::size_t at) {
    state_.count = state_.mode;
    state_.mode = kExpression;
    Suspend(state_.code);
    // Svelte's {#if} and {/if}, and a heading's {#anchor}.
    const bool has_mark =
        base::ascii::IsOneOf(At(text_, at + 1), "#/") && base::ascii::IsAlpha(At(text_, at + 2));
    return at + (has_mark ? 2 : 1);
  }

  void ReadExpression() {
    at_ = LexCode(line_, {at_, text_.size()}, *FileTypeWithId("javascript"));
    if (state_.code.suspended_count == 0) ReturnFromCode();
  }

  void ReturnFromCode() {
    state_.mode = static_cast<std::uint8_t>(state_.count);
    state_.count = 0;
    state_.code = {};
  }

  // Returns where to go on, which is `at` if the byte there is plain text.
  std::size_t OpenMarkup(std::size_t at) {
    const auto past = [&](std::string_view closing) {
      const std::size_t end = base::ascii::FindNear(text_, at + 2, closing);
      return end == std::string_view::npos ? at : end + closing.size();
    };
    const char next = At(text_, at + 1);
    switch (text_[at]) {
      case '{':
        if (has_expressions_) return OpenExpression(at);
        if (next == '#') return past("}");  // A template's comment, or a heading's {#anchor}.
        return next == '{' ? OpenTemplate(at, "}}") : next == '%' ? OpenTemplate(at, "%}") : at;
      case ']':  // A link's target or label. A title may follow the target.
        if (next != '(') return next == '[' ? past("]") : at;
        return base::ascii::SkipUntil(text_, at, base::ascii::OneOf(" )"));
      case '$':
        return IsInCode() ? at : SkipInlineFormula(text_, at);
      case '`':
        state_.mode = kCodeSpan;
        state_.count = static_cast<std::uint16_t>(base::ascii::SkipRun(text_, at, '`') - at);
        return base::ascii::SkipRun(text_, at, '`');
      default:
        return next == '%' ? OpenTemplate(at, "%>") : OpenTag(at);
    }
  }

  std::size_t OpenTag(std::size_t at) {
    if (const std::size_t code = OpenPhp(at); code > at) return code;
    if (Has(state_, kInTextArea) && !base::ascii::HasAtInAnyCase(text_, at, "</textarea"))
      return at;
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
    if (is_markdown_ && !has_expressions_ && end < text_.size() &&
        !base::ascii::IsOneOf(text_[end], " \t>") && !HasAt(text_, end, "/>")) {
      return at;
    }
    NoteElement(Span{begin, end}.In(text_), /*opens=*/begin == at + 1);
    state_.mode = kTag;
    return end;
  }

  void NoteElement(std::string_view name, bool opens) {
    const auto is = [name](std::string_view names) { return base::ascii::IsListed(name, names); };
    const bool is_html = type_.family != Family::kXml;
    if (is("code kbd samp tt")) SetFlag(state_, kInCodeElement, opens);
    if (is("pre")) SetFlag(state_, kInCodeElement, false);
    if (is("pre xmp")) SetFlag(state_, kInPre, opens);
    // Markdown often names these two without backticks, and never closes them.
    if (is_html && !is_markdown_ && is("textarea")) SetFlag(state_, kInTextArea, opens);
    if (is_html && !is_markdown_ && is("title")) SetFlag(state_, kInTitle, opens);
    if (opens && is("script")) state_.guest = GuestWithId("javascript");
    if (opens && is_html && is("style")) state_.guest = GuestWithId("css");
  }

  // <script lang="ts">, <style lang="scss">, <script type="application/ld+json">.
  void NoteLanguage(std::string_view value) {
    if (value.ends_with("json") || value == "importmap") value = "json";
    if (const std::uint8_t guest = GuestWithId(value); guest != 0) state_.guest = guest;
  }

  std::size_t OpenPhp(std::size_t at) {
    if (type_.family != Family::kPhp || !HasAt(text_, at, "<?")) return at;
    state_.count = state_.mode;
    state_.mode = kPhpCode;
    return at + (HasAt(text_, at, "<?php") ? 5 : 2);
  }

  void ReadTag() {
    const std::size_t at = base::ascii::SkipUntil(text_, at_, base::ascii::OneOf("\"'<>{"));
    const char byte = At(text_, at);
    at_ = at + 1;
    if (byte == '<') {
      at_ = std::max(at_, OpenPhp(at));
    } else if (byte == '{') {
      if (has_expressions_) at_ = OpenExpression(at);
    } else if (byte == '>') {
      if (At(text_, at - 1) == '/') {
        state_.guest = 0;
        SetFlag(state_, kInTextArea, false);
        SetFlag(state_, kInTitle, false);
      }
      state_.mode = state_.guest != 0 ? kScript : kContent;
    } else if (byte != 0) {
      const std::size_t name_end = At(text_, at - 1) == '=' ? at - 1 : at;
      const Span name{base::ascii::SkipBackWhile(text_, name_end, base::ascii::IsAlpha), name_end};
      const bool is_address =
          base::ascii::IsListed(name.In(text_), "href src srcset action integrity d");
      state_.mode = is_address ? kAddress : kValue;
      state_.marker = byte;
      if (state_.guest != 0 && base::ascii::IsListed(name.In(text_), "lang type"))
        NoteLanguage(Span{at_, base::ascii::FindOrEnd(text_, at_, {&byte, 1})}.In(text_));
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
    if (end < text_.size() && state_.code.delimiter == 0 && !state_.code.IsInHereDocument())
      ReturnFromCode();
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
  const bool has_expressions_;
  std::size_t at_ = 0;
};

}  // namespace

void LexMarkup(const Line& line, const FileType& type) { MarkupLexer(line, type).Run(); }

}  // namespace nearmiss::syntax::lexing

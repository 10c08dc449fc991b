#include "server/syntax/lexing/comment_places.h"

#include <algorithm>
#include <array>
#include <initializer_list>
#include <vector>

#include "core/text/lines.h"
#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"
#include "server/syntax/lexing/markup.h"

namespace nearmiss::syntax {
namespace lexing {
namespace {

constexpr Delimiter kWithinComment{""};
constexpr Delimiter kCommentInBraces{"{/*", "*/}"};

bool IsWhiteSpace(char byte) { return base::ascii::IsBlank(byte) || IsLineEnd(byte); }

bool HoldsAny(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(parts,
                             [&](std::string_view part) { return text.find(part) != text.npos; });
}

// Whether the line has its effect only at the top of the file.
bool MustStayOnTop(std::string_view text, const FileType& type, Span line) {
  const std::string_view content = base::ascii::TrimBlanks(line.In(text));
  const auto starts_with = [&](std::string_view start) {
    return base::ascii::HasAtInAnyCase(content, 0, start);
  };
  if (starts_with("<!doctype") || starts_with("<?xml")) return true;
  if (type.dialect == Dialect::kDockerfile && content.starts_with('#') &&
      HoldsAny(content, {"syntax=", "escape=", "check=", "syntax =", "escape =", "check ="})) {
    return true;
  }
  const bool is_first = line.begin == 0;
  if (!is_first && line.begin != SkipLineEnd(text, FindLineEnd(text, 0))) return false;
  if (HoldsAny(content, {"coding:", "coding=", "-*-"})) return true;
  return is_first && std::ranges::any_of(std::array{"#!", "<?", "---", "+++", "@charset",
                                                    "#cloud-config", "#compdef", "%&", "'\\\""},
                                         starts_with);
}

// Whether a line that must stay on top is at `line` or directly after it.
bool IsInHeader(std::string_view text, const FileType& type, Span line) {
  const std::size_t next = SkipLineEnd(text, line.end);
  return MustStayOnTop(text, type, line) ||
         (line.begin == 0 && MustStayOnTop(text, type, {next, FindLineEnd(text, next)}));
}

bool IsContinued(std::string_view line, const FileType& type) {
  return line.ends_with(type.dialect == Dialect::kPowerShell ? '`' : '\\');
}

// Another tool's comment about the next line, which must stay next to that.
bool IsAboutNextLine(std::string_view line) {
  return HoldsAny(line, {"next-line", "NEXTLINE", "@ts-", "prettier-ignore", "ignore next",
                         "noinspection"}) &&
         !HoldsAny(line, {"nearmiss:"});
}

std::string_view LineBefore(std::string_view text, Span line) {
  if (line.begin == 0) return {};
  const std::size_t end = line.begin - (text.substr(0, line.begin).ends_with("\r\n") ? 2 : 1);
  return Span{base::ascii::SkipBackWhile(text, end, [](char byte) { return !IsLineEnd(byte); }),
              end}
      .In(text);
}

// The nearest bytes on either side of a place that are not white space.
struct Neighbours {
  Neighbours(std::string_view text, std::size_t at)
      : before(base::ascii::At(text, base::ascii::SkipBackWhile(text, at, IsWhiteSpace) - 1)),
        after(base::ascii::At(text, base::ascii::SkipWhile(text, at, IsWhiteSpace))) {}

  char before;
  char after;
};

std::optional<Delimiter> CommentInCode(const FileType& type, const CodeState& state,
                                       Neighbours beside) {
  if (state.IsInHereDocument() || state.is_past_end) return std::nullopt;
  if (state.delimiter == 0) return CommentSyntaxOf(type);
  const Delimiter& open = type.delimiters[state.delimiter - 1];
  if (open.Has(kElement)) {
    // JSX joins lines of text by a space, which a comment between them would remove.
    const bool is_at_edge =
        base::ascii::IsOneOf(beside.before, ">}") || base::ascii::IsOneOf(beside.after, "<{");
    return IsInElementText(state) && is_at_edge ? std::optional(kCommentInBraces) : std::nullopt;
  }
  if (open.region != Region::kComment || open.Has(kPod)) return std::nullopt;
  return kWithinComment;
}

std::optional<Delimiter> CommentInMarkup(const FileType& type, const LexState& state,
                                         Neighbours beside) {
  switch (state.mode) {
    case kStart:
    case kContent:
      if (Has(state, kInCodeElement) || Has(state, kInPre) || Has(state, kInTextArea) ||
          Has(state, kInTitle))
        return std::nullopt;
      // XML's text is data, so its white space counts.
      if (type.family == Family::kXml && ((beside.before != '>' && beside.before != 0) ||
                                          (beside.after != '<' && beside.after != 0)))
        return std::nullopt;
      return type.family == Family::kPhp && state.mode == kContent ? Delimiter{"<!--", "-->"}
                                                                   : CommentSyntaxOf(type);
    case kMarkupComment:
      return kWithinComment;
    case kFrontMatter:
      return Delimiter{"#"};
    case kPhpCode:
      return CommentInCode(type, state.code, beside);
    case kScript:
      return CommentInCode(AllFileTypes()[state.guest], state.code, beside);
    case kModule:
    case kExpression:
      return CommentInCode(*FileTypeWithId("javascript"), state.code, beside);
    default:
      return std::nullopt;
  }
}

// How to write a comment between two lines, where the lexer is in `state`.
std::optional<Delimiter> CommentAt(const FileType& type, const LexState& state, Neighbours beside) {
  switch (type.family) {
    case Family::kCode:
      return CommentInCode(type, state.code, beside);
    case Family::kHtml:
    case Family::kXml:
    case Family::kPhp:
    case Family::kMarkdown:
      return CommentInMarkup(type, state, beside);
    case Family::kYaml:
    case Family::kLatex:
      return CommentSyntaxOf(type);
    case Family::kAsciiDoc:
    case Family::kOrg:
    case Family::kRoff:
    case Family::kTypst:  // Their mode is 0 outside blocks that are taken as they stand.
      return state.mode == 0 ? CommentSyntaxOf(type) : std::nullopt;
    default:  // In reStructuredText, a comment needs a blank line and takes in what is indented.
      return std::nullopt;
  }
}

bool IsYaml(const FileType& type, const LexState& state) {
  return type.family == Family::kYaml ||
         (type.family == Family::kMarkdown && state.mode == kFrontMatter && state.marker == '-');
}

bool IsMarkdownText(const FileType& type, const LexState& state) {
  return type.family == Family::kMarkdown && (state.mode == kStart || state.mode == kContent);
}

// A line of its own would end a paragraph, a table or a list, so it must stand between blocks.
bool StartsMarkdownBlock(std::string_view line, const FileType& type, const LexState& state) {
  if (IndentOf(line) > 0 || StartsModule(line, type)) return false;
  if (line.starts_with('#')) return true;
  const bool is_in_list = state.item_column > 0 && (line.empty() || SkipListMarker(line, 0) > 0);
  return !Has(state, kInParagraph) && !is_in_list;
}

// Whether a line of its own would part what belongs together, in a document other than Markdown.
bool WouldSplitBlock(std::string_view before, std::string_view line, const FileType& type) {
  if (type.family != Family::kAsciiDoc && type.family != Family::kOrg) return false;
  // In both it would end a list, and in Org a paragraph or a table too.
  const bool is_plain = base::ascii::IsAlpha(base::ascii::At(line, 0)) || line.starts_with('=') ||
                        line.starts_with("#+");
  if (type.family == Family::kOrg) return !is_plain || !base::ascii::TrimBlanks(before).empty();
  return !is_plain || line.find("::") != std::string_view::npos;
}

// Where in a line of Markdown an inline comment can stand, if anywhere.
std::optional<std::size_t> EndOfMarkdownText(std::string_view text, Span line) {
  const std::string_view content = base::ascii::TrimBlanks(line.In(text));
  const std::size_t start =
      SkipListMarker(content, base::ascii::SkipWhile(content, 0, base::ascii::OneOf("> ")));
  const std::size_t next = SkipLineEnd(text, line.end);
  const std::string_view below =
      base::ascii::TrimBlanks(Span{next, FindLineEnd(text, next)}.In(text));
  // A comment in a heading can change its anchor, and one after a link's definition undoes that.
  const bool is_heading =
      base::ascii::At(content, start) == '#' ||
      (!below.empty() && below.find_first_not_of("=-") == std::string_view::npos);
  if (is_heading || (base::ascii::At(content, start) == '[' && HoldsAny(content, {"]:"})))
    return std::nullopt;
  // It goes before the spaces that break a line, and within the last cell of a row.
  std::size_t end = base::ascii::SkipBackWhile(text, line.end, base::ascii::IsBlank);
  if (content.ends_with('|') && !content.ends_with("\\|"))
    end = base::ascii::SkipBackWhile(text, end - 1, base::ascii::IsBlank);
  return std::max(end, line.begin);
}

std::optional<CommentPlace> PlaceFor(const std::optional<Delimiter>& comment, std::size_t offset,
                                     std::string_view space) {
  if (!comment) return std::nullopt;
  return CommentPlace{offset, space, comment->open, comment->close};
}

}  // namespace
}  // namespace lexing

std::optional<CommentPlace> PlaceAboveLine(std::string_view text, const FileType& type, Span line,
                                           const LexState& state) {
  const std::string_view content = line.In(text);
  const std::string_view before = lexing::LineBefore(text, line);
  if (lexing::IsInHeader(text, type, line) || lexing::IsContinued(before, type) ||
      lexing::IsAboutNextLine(before) || lexing::WouldSplitBlock(before, content, type) ||
      (lexing::IsYaml(type, state) && lexing::ContinuesYamlScalar(state.code, content)) ||
      (lexing::IsMarkdownText(type, state) && !lexing::StartsMarkdownBlock(content, type, state))) {
    return std::nullopt;
  }
  // Make would print a comment that is indented as a command.
  const std::size_t indent =
      type.dialect == Dialect::kMake ? 0 : base::ascii::SkipWhile(content, 0, base::ascii::IsBlank);
  return lexing::PlaceFor(lexing::CommentAt(type, state, {text, line.begin}), line.begin,
                          content.substr(0, indent));
}

std::optional<CommentPlace> PlaceAtEndOfLine(std::string_view text, const FileType& type, Span line,
                                             const LexState& state) {
  // In these, a comment after a value is part of it, or changes the white space at its end.
  const bool needs_own_line =
      lexing::IsYaml(type, state) || type.family == Family::kLatex ||
      base::ascii::IsListed(type.name(), "makefile dockerfile ini conf asciidoc org roff");
  if (needs_own_line || state.code.IsInHereDocument() || lexing::MustStayOnTop(text, type, line) ||
      lexing::IsContinued(line.In(text), type)) {
    return std::nullopt;
  }
  LexState after = state;
  std::vector<Piece> pieces;
  LexLine(type, line.In(text), after, pieces);
  const std::optional<Delimiter> comment = lexing::CommentAt(type, after, {text, line.end});
  if (lexing::IsMarkdownText(type, after)) {
    const std::optional<std::size_t> end = lexing::EndOfMarkdownText(text, line);
    return end ? lexing::PlaceFor(comment, *end, " ") : std::nullopt;
  }
  // In JSX, a space before the comment would be text.
  const bool is_in_text = comment && comment->open == lexing::kCommentInBraces.open;
  const std::size_t end =
      std::max(line.begin, base::ascii::SkipBackWhile(text, line.end, base::ascii::IsBlank));
  return lexing::PlaceFor(comment, end, is_in_text ? "" : " ");
}

}  // namespace nearmiss::syntax

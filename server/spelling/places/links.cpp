#include "server/spelling/places/links.h"

#include <algorithm>

#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "core/text/utf8.h"
#include "server/base/ascii.h"

namespace nearmiss::spelling {
namespace {

using base::ascii::At;
using base::ascii::HasAt;
using base::ascii::IsOneOf;
using syntax::Family;

constexpr std::size_t kLinkReach = 300;
constexpr std::size_t kLongestHeading = 300;

// Whether the line at `begin` is a row of one sign, after any indent and comment marker.
bool IsUnderline(std::string_view text, std::size_t begin) {
  const std::string_view near = text.substr(begin, kLongestHeading);
  std::string_view row = base::ascii::TrimBlanks(near.substr(0, FindLineEnd(near, 0)));
  if (const std::size_t gap = row.find(' '); gap <= 3) row.remove_prefix(gap + 1);
  return row.size() >= 3 && IsOneOf(row.front(), "=-~^*+#\"'`") &&
         base::ascii::SkipRun(row, 0, row.front()) == row.size() && row != "\"\"\"" &&
         row != "```" && row != "'''";
}

// That of the row under the line, else 0.
std::size_t UnderlineWidth(std::string_view text, Span line) {
  const std::size_t next = SkipLineEnd(text, line.end);
  if (line.end == text.size() || !IsUnderline(text, next)) return 0;
  return base::ascii::SkipRun(text, next, text[next]) - next;
}

// A row that is more than one longer or shorter than the line starts a block.
bool IsAsciiDocUnderlined(std::string_view text, Span line) {
  const std::size_t width = UnderlineWidth(text, line);
  const std::size_t length = CountCodePoints(base::ascii::TrimBlanks(line.In(text)));
  return width > 0 && width <= length + 1 && length <= width + 1;
}

std::optional<Span> HeadingInOwnMarkup(std::string_view text, Span line,
                                       const syntax::FileType& type) {
  const std::string_view content = line.In(text);
  std::size_t end = base::ascii::SkipRun(content, 0, type.family == Family::kOrg ? '*' : '=');
  if (type.family == Family::kRoff)
    end = base::ascii::IsListed(content.substr(0, 3), ".sh .ss") ? 3 : 0;
  if (end > 0 && At(content, end) == ' ') return Span{line.begin + end + 1, line.end};
  const bool is_underlined = type.family == Family::kAsciiDoc && IsAsciiDocUnderlined(text, line);
  return is_underlined ? std::optional(line) : std::nullopt;
}

bool NamesPage(std::string_view path) {
  return path.find('/') != std::string_view::npos ||
         base::ascii::IsListed(path.substr(path.rfind('.') + 1),
                               "adoc htm html ipynb markdown md mdx rst");
}

// The nearest of `signs` to each side of the word, within its paragraph.
std::optional<Span> Enclosed(std::string_view text, Span word, std::string_view signs) {
  const std::size_t from = word.begin - std::min(word.begin, kLinkReach);
  const std::size_t open = Span{from, word.begin}.In(text).find_last_of(signs);
  const std::size_t close = text.substr(word.end, kLinkReach).find_first_of(signs);
  if (open == std::string_view::npos || close == std::string_view::npos) return std::nullopt;
  const Span inside{from + open + 1, word.end + close};
  return CountLineEnds(inside.In(text)) <= 1 ? std::optional(inside) : std::nullopt;
}

std::optional<LinkText> BracketedText(std::string_view text, Span word) {
  using enum LinkText::Kind;
  const std::optional<Span> inside = Enclosed(text, word, "[]");
  if (!inside || text[inside->begin - 1] != '[' || text[inside->end] != ']') return std::nullopt;
  const char before = At(text, inside->begin - 2);
  const char after = At(text, inside->end + 1);
  if (before == '[' && after == ']') return LinkText{*inside, kElsewhere};
  if (before == ']' || after == ':' || text[inside->begin] == '^') return LinkText{*inside, kName};
  if (base::ascii::IsName(before)) return std::nullopt;
  const bool has_target = after == '(' || (after == '[' && At(text, inside->end + 2) != ']');
  return LinkText{*inside, has_target ? kShown : kMayBeName};
}

std::optional<LinkText> RestructuredLinkText(std::string_view text, Span word) {
  using enum LinkText::Kind;
  const std::size_t from = word.begin - std::min(word.begin, kLinkReach);
  const std::string_view near = Span{from, word.end + kLinkReach}.In(text);
  const Span line = LineAround(near, word.begin - from);
  const std::size_t start = from + base::ascii::SkipWhile(near, line.begin, base::ascii::IsBlank);
  if (const std::size_t colon = from + near.substr(0, line.end).find(':', start - from);
      HasAt(text, start, ".. _") && colon >= word.end && colon < from + line.end)
    return LinkText{{start + 4, colon}, kName};

  // The backticks around a word may also be the end of one span and the start of the next.
  if (const std::optional<Span> inside = Enclosed(text, word, "`");
      inside && base::ascii::IsAlnum(text[inside->begin]) &&
      !IsOneOf(text[inside->end - 1], " :")) {
    const std::size_t target = inside->In(text).find('<');
    const bool is_shown = target != std::string_view::npos && word.begin < inside->begin + target;
    const Span shown{inside->begin, inside->begin + target};
    if (At(text, inside->end + 1) == '_' && !base::ascii::IsAlnum(At(text, inside->end + 2))) {
      if (target == std::string_view::npos) return LinkText{*inside, kName};
      if (is_shown) return LinkText{shown, kMayBeName};
      if (HasAt(text, inside->end - 2, "_>")) return LinkText{*inside, kName};
    }
    const std::string_view before = text.substr(0, inside->begin - 1);
    if (before.ends_with(":ref:") || before.ends_with(":doc:") || before.ends_with(":term:"))
      return is_shown ? LinkText{shown, kShown} : LinkText{*inside, kElsewhere};
  }
  const auto is_in_name = [](char byte) { return base::ascii::IsAlnum(byte) || byte == '-'; };
  const Span name{from + base::ascii::SkipBackWhile(near, word.begin - from, is_in_name),
                  from + base::ascii::SkipWhile(near, word.end - from, is_in_name)};
  if (At(text, name.end) == '_' && !base::ascii::IsName(At(text, name.end + 1)) &&
      At(text, name.begin - 1) != '_')
    return LinkText{name, kName};
  return std::nullopt;
}

}  // namespace

std::string LettersOf(std::string_view text) {
  std::string letters = NormalKey(text);
  std::erase_if(letters,
                [](char byte) { return IsAsciiByte(byte) && !base::ascii::IsAlpha(byte); });
  return letters;
}

std::optional<Span> HeadingIn(std::string_view text, Span content, const syntax::FileType& type) {
  if (content.size() > kLongestHeading) return std::nullopt;
  if (HasOwnCrossReferences(type)) return HeadingInOwnMarkup(text, content, type);
  const std::string_view line = content.In(text);
  const bool is_document = type.family != Family::kCode && type.family != Family::kYaml;
  const std::size_t start =
      base::ascii::SkipWhile(line, 0, base::ascii::OneOf(is_document ? " \t>-*" : " \t*/!"));
  // The marks of Markdown, and of AsciiDoc and RDoc.
  const char mark = At(line, start);
  if (const std::size_t end = base::ascii::SkipRun(line, start, mark);
      IsOneOf(mark, "#=") && At(line, end) == ' ' &&
      (type.family != Family::kText || mark == '=' || end - start > 1))
    return Span{content.begin + end + 1, content.end};
  for (std::size_t tag = 0; (tag = line.find("<h", tag)) != std::string_view::npos; ++tag) {
    const std::size_t begin = line.find('>', tag);
    if (!base::ascii::IsDigit(At(line, tag + 2)) || begin == std::string_view::npos) continue;
    return Span{content.begin + begin + 1,
                content.begin + base::ascii::FindOrEnd(line, begin, "</h")};
  }
  return UnderlineWidth(text, content) > 0 ? std::optional(content) : std::nullopt;
}

bool HasFixedWidth(std::string_view text, Span line, const syntax::FileType& type) {
  if (type.family == Family::kAsciiDoc) return IsAsciiDocUnderlined(text, line);
  if (type.family != Family::kRestructuredText) return false;
  if (const std::size_t width = UnderlineWidth(text, line); width > 0) {
    constexpr std::size_t kSpareWidth = 4;
    return width < line.size() + kSpareWidth;
  }
  std::string_view content = base::ascii::TrimBlanks(line.In(text));
  // The text of a list's item may stand further from its marker.
  if (const std::size_t marker =
          base::ascii::SkipWhile(content, 0, base::ascii::OneOf("-*+#.0123456789"));
      base::ascii::IsBlank(At(content, marker)))
    content = base::ascii::TrimBlanks(content.substr(marker));
  // A table needs three spaces in a row, since two may just follow the end of a sentence.
  return content.ends_with('|') || content.find("   ") != std::string_view::npos ||
         content.find('\t') != std::string_view::npos;
}

std::optional<Anchor> AnchorAround(std::string_view text, Span word) {
  const std::size_t from = word.begin - std::min(word.begin, kLinkReach);
  const std::string_view near = Span{from, word.end + kLinkReach}.In(text);
  const auto is_in_fragment = [](char byte) {
    return base::ascii::IsName(byte) || IsOneOf(byte, "-%") || !IsAsciiByte(byte);
  };
  const std::size_t begin = base::ascii::SkipBackWhile(near, word.begin - from, is_in_fragment);
  if (At(near, begin - 1) != '#') return std::nullopt;
  const std::size_t file = base::ascii::SkipBackWhile(
      near, begin - 1, [](char byte) { return !IsOneOf(byte, " \t\r\n(<\"'`={"); });
  // Only a link's own syntax tells it from `Class#method` and `{#id}`.
  const std::string_view before = near.substr(0, file);
  const bool is_target = before.ends_with("](") || before.ends_with("](<") ||
                         before.ends_with("]: ") || before.ends_with("href=\"") ||
                         before.ends_with("href='") || NamesPage(Span{file, begin - 1}.In(near));
  if (!is_target) return std::nullopt;
  return Anchor{{from + file, from + begin - 1},
                {from + begin, from + base::ascii::SkipWhile(near, begin, is_in_fragment)}};
}

std::optional<LinkText> LinkTextAround(std::string_view text, Span word,
                                       const syntax::FileType& type) {
  if (type.family == Family::kRestructuredText || type.family == Family::kText ||
      type.name() == "python") {
    if (const std::optional<LinkText> link = RestructuredLinkText(text, word)) return link;
  }
  if (type.family == Family::kLatex || HasOwnCrossReferences(type)) return std::nullopt;
  return BracketedText(text, word);
}

}  // namespace nearmiss::spelling

#include "server/spelling/fixes/directive_fixes.h"

#include <algorithm>
#include <string>
#include <vector>

#include "core/text/lines.h"
#include "core/text/strings.h"
#include "server/spelling/rules/directives.h"
#include "server/syntax/lexing/comment_places.h"
#include "server/syntax/lexing/lexer.h"

namespace nearmiss::spelling {
namespace {

std::string_view LineEndOf(std::string_view text) {
  const std::size_t end = FindLineEnd(text, 0);
  return end == text.size() ? "\n" : Span{end, SkipLineEnd(text, end)}.In(text);
}

syntax::LexState StateAfter(std::string_view lines, const syntax::FileType& type,
                            syntax::LexState state) {
  std::vector<syntax::Piece> pieces;
  ForEachLine(lines, [&](Span line) { syntax::LexLine(type, line.In(lines), state, pieces); });
  return state;
}

// Whether the line, read in `state`, has a directive that counts and that starts at `from` or
// later.
bool HoldsDirective(std::string_view line, std::size_t from, const syntax::FileType& type,
                    syntax::LexState state) {
  std::vector<syntax::Piece> pieces;
  std::vector<Directive> directives;
  syntax::LexLine(type, line, state, pieces);
  FindDirectives(line, 0, type, pieces, directives);
  return std::ranges::any_of(directives,
                             [&](const Directive& each) { return each.span.begin >= from; });
}

std::string CommentWith(std::string_view directive, const syntax::CommentPlace& place) {
  return Concat(place.space, place.open, place.open.empty() ? "" : " ", directive,
                place.close.empty() ? "" : " ", place.close);
}

std::optional<Fix> InsertAbove(std::string_view text, const syntax::FileType& type, Span line,
                               const syntax::LexState& state, std::string_view directive) {
  const std::optional<syntax::CommentPlace> place = syntax::PlaceAboveLine(text, type, line, state);
  if (!place) return std::nullopt;
  const std::string comment = CommentWith(directive, *place);
  if (!HoldsDirective(comment, 0, type, state)) return std::nullopt;
  return Fix{{line.begin, line.begin}, Concat(comment, LineEndOf(text))};
}

std::optional<Fix> InsertAtEnd(std::string_view text, const syntax::FileType& type, Span line,
                               const syntax::LexState& state, std::string_view directive) {
  const std::optional<syntax::CommentPlace> place =
      syntax::PlaceAtEndOfLine(text, type, line, state);
  if (!place) return std::nullopt;
  const std::string comment = CommentWith(directive, *place);
  const std::size_t column = place->offset - line.begin;
  const std::string changed = std::string(line.In(text)).insert(column, comment);
  if (!HoldsDirective(changed, column, type, state)) return std::nullopt;
  return Fix{{place->offset, place->offset}, comment};
}

}  // namespace

std::optional<Fix> IgnoreLineFix(std::string_view text, const syntax::FileType& type,
                                 std::size_t offset) {
  if (!syntax::CommentSyntaxOf(type)) return std::nullopt;
  const Span line = LineAround(text, offset);
  const syntax::LexState state = StateAfter(text.substr(0, line.begin), type, {});
  std::optional<Fix> above = InsertAbove(text, type, line, state, "nearmiss:ignore-next-line");
  return above ? above : InsertAtEnd(text, type, line, state, "nearmiss:ignore-line");
}

std::optional<Fix> AcceptInFileFix(std::string_view text, const syntax::FileType& type,
                                   std::string_view word) {
  if (!syntax::CommentSyntaxOf(type)) return std::nullopt;
  // Further down, nobody would look for it.
  constexpr int kLinesToTry = 50;
  const std::string directive = Concat("nearmiss:words ", word);
  syntax::LexState state;
  std::size_t begin = 0;
  for (int tried = 0; tried < kLinesToTry; ++tried) {
    const Span line{begin, FindLineEnd(text, begin)};
    if (std::optional<Fix> fix = InsertAbove(text, type, line, state, directive)) return fix;
    if (line.end == text.size()) break;
    begin = SkipLineEnd(text, line.end);
    state = StateAfter(Span{line.begin, begin}.In(text), type, state);
  }
  return std::nullopt;
}

}  // namespace nearmiss::spelling

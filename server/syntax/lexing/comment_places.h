#pragma once
#include <cstddef>
#include <optional>
#include <string_view>

#include "server/syntax/lexing/lexer.h"

// Where a comment can be added to a text without changing what the text means or shows.
namespace nearmiss::syntax {

// The comment's text goes between `open` and `close`, which are empty within another comment.
struct CommentPlace {
  std::size_t offset = 0;
  std::string_view space;  // What precedes it: the indent of a new line, or a gap.
  std::string_view open;
  std::string_view close;
};

// For a new line before `line`, which is read in `state`.
std::optional<CommentPlace> PlaceAboveLine(std::string_view text, const FileType& type, Span line,
                                           const LexState& state);

// For a comment that ends `line`, which is read in `state`.
std::optional<CommentPlace> PlaceAtEndOfLine(std::string_view text, const FileType& type, Span line,
                                             const LexState& state);

}  // namespace nearmiss::syntax

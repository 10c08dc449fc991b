#pragma once
#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "core/text/span.h"
#include "server/syntax/lexing/lexer.h"

// A definition is known by the shape of its line, in any common language and with no parser. The
// lexer rules out comments, strings and samples of code.
namespace nearmiss::syntax {

// In bytes. Longer lines are data or minified code.
inline constexpr std::size_t kMaxDefinitionLine = 400;

// The name that the line would define if it were code: a type, function, macro, constant or
// variable.
std::optional<Span> DefinedName(std::string_view line);

// Finds the definitions in whole lines of a text. It lexes only as far as it has to.
class DefinitionFinder {
 public:
  // `state` is the lexer's at the start of `text`, which must outlive the finder.
  DefinitionFinder(const FileType& type, std::string_view text, const LexState& state = {})
      : type_(type), text_(text), state_(state) {}

  // The name that a line of the text defines, as a span of the line. Lines must be given in order.
  std::optional<Span> NameOn(std::string_view line);

  // The lexer's state at the start of a line, which must come after those given so far.
  const LexState& StateAt(std::size_t offset);

 private:
  const FileType& type_;
  std::string_view text_;
  LexState state_;
  std::size_t next_line_ = 0;
  std::vector<Piece> pieces_;  // Of the line before `next_line_`.
};

}  // namespace nearmiss::syntax

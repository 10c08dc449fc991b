#pragma once
#include <cstddef>
#include <string_view>

#include "server/syntax/lexing/lexer.h"

// What a delimiter means where it stands. `/` may divide or start a regular expression, and `#` may
// start a comment or be part of `$#list`. Each answer reads a bounded stretch of the line.
namespace nearmiss::syntax::lexing {

// A place in code at which a delimiter's first byte stands.
struct Place {
  // Stands for a string in `preceding`.
  static constexpr std::string_view kLiteral = "\"\"";

  std::string_view text;  // The line.
  std::size_t at = 0;
  // The last stretch of code before it on the line, without white space at its end.
  std::string_view preceding;
  Dialect dialect = Dialect::kPlain;
  CodeState& state;
};

// Whether the language lets the delimiter open here.
bool MayOpen(const Delimiter& delimiter, const Place& place);

// Whether a string with the trait kDocstring that opens here is one.
bool IsDocstring(const Place& place);

// Whether the backslash at `at`, in an SQL string, escapes the quote after it, as in MySQL's
// 'it\'s'. In standard SQL's 'C:\' it does not.
bool EscapesSqlQuote(std::string_view text, std::size_t at, const CodeState& state);

}  // namespace nearmiss::syntax::lexing

#pragma once
#include <cstddef>
#include <string_view>

#include "server/syntax/lexing/dialects.h"

// How the openings and closings of comments and strings are spelt.
namespace nearmiss::syntax::lexing {

constexpr std::size_t kNotHere = std::string_view::npos;

// Where the content starts if the delimiter opens at the place. Notes what will close it.
std::size_t MatchOpening(const Delimiter& delimiter, const Place& place);

// The first byte of the open delimiter's closing.
inline char ClosingByte(const Delimiter& delimiter, const CodeState& state) {
  return delimiter.Has(kChosenQuote) ? state.closing : delimiter.close.front();
}

// Where the closing ends if there is one at `at`, which holds its first byte.
std::size_t MatchClosing(const Delimiter& delimiter, const CodeState& state, std::string_view text,
                         std::size_t at);

// What opens a nested level of the open delimiter: "/*" in a comment and "(" in "%w(". Else empty.
std::string_view NestedOpening(const Delimiter& delimiter, const CodeState& state);

// The bracket that closes `quote`. Any other mark closes itself.
char TwinOf(char quote);

}  // namespace nearmiss::syntax::lexing

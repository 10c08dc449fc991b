#pragma once
#include <string_view>
#include <vector>

#include "core/text/span.h"
#include "server/syntax/lexing/lexer.h"

namespace nearmiss::syntax {

// Replaces `spans` by the parts of a piece of `line` that are not language: URLs, addresses, paths,
// hashes, encoded data, escapes, format specifiers and entities. They are in order and apart, and
// leave out the words beside them. Takes linear time.
void FindNonLanguage(std::string_view line, const Piece& piece, std::vector<Span>& spans);

}  // namespace nearmiss::syntax

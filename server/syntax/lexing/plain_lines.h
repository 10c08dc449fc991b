#pragma once
#include <cstddef>
#include <string_view>

#include "server/syntax/lexing/lexer.h"

// Most lines of code are plain: nothing opens or closes in them, so LexLine would give at most one
// piece, for all of the line, which is an expression or part of a comment. A reader that wants no
// word of such lines can pass them all at once.
namespace nearmiss::syntax {

// `text` starts a line that is read in `state`. The lines that end before the result are plain.
std::size_t PlainSize(const FileType& type, const LexState& state, std::string_view text);

// Moves the state past whole plain lines, as LexLine would.
void PassPlainLines(const FileType& type, std::string_view lines, LexState& state);

}  // namespace nearmiss::syntax

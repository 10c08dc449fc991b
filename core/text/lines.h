#pragma once
#include <cstddef>
#include <string_view>

#include "core/text/span.h"

// A line ends at LF, CRLF or CR. Line spans leave the line end out.
namespace nearmiss {

constexpr bool IsLineEnd(char byte) { return byte == '\n' || byte == '\r'; }

// The offset of the first line end at or after `from`, else text.size().
std::size_t FindLineEnd(std::string_view text, std::size_t from);

// Where the next line starts, given what FindLineEnd returned.
std::size_t SkipLineEnd(std::string_view text, std::size_t line_end);

// The line that holds `offset`. A line end belongs to the line before it.
Span LineAround(std::string_view text, std::size_t offset);

std::size_t CountLineEnds(std::string_view text);

// Calls visit(Span) for each line. No empty line follows the last line end.
template <typename Visit>
void ForEachLine(std::string_view text, Visit visit) {
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = FindLineEnd(text, begin);
    visit(Span{begin, end});
    begin = SkipLineEnd(text, end);
  }
}

}  // namespace nearmiss

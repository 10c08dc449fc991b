#pragma once
#include <compare>
#include <cstddef>
#include <string_view>

#include "core/text/span.h"

namespace nearmiss::lsp {

// What a position's `character` counts.
enum class PositionEncoding { kUtf8, kUtf16, kUtf32 };

// Both count from 0.
struct Position {
  std::size_t line = 0;
  std::size_t character = 0;

  friend auto operator<=>(const Position&, const Position&) = default;
};

struct Range {
  Position start;
  Position end;

  friend bool operator==(const Range&, const Range&) = default;
};

// The length of UTF-8 text in the encoding's units.
std::size_t CountUnits(std::string_view text, PositionEncoding encoding);

// The byte offset of a position. One past its line's end means that end, one past the last line the
// text's end, and one inside a character that character's start.
std::size_t OffsetOf(std::string_view text, Position position, PositionEncoding encoding);
// The same for both ends, in whichever order they come.
Span SpanOf(std::string_view text, Range range, PositionEncoding encoding);

// Turns byte offsets into positions. Ascending offsets cost one pass over the text in all.
class PositionCursor {
 public:
  PositionCursor(std::string_view text, PositionEncoding encoding)
      : text_(text), encoding_(encoding) {}

  Position At(std::size_t offset);
  Range At(Span span);

 private:
  std::string_view text_;
  PositionEncoding encoding_;
  std::size_t offset_ = 0;
  Position position_;
};

}  // namespace nearmiss::lsp

#pragma once
#include <array>
#include <compare>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/span.h"

namespace nearmiss::client {

// What a column counts.
enum class Encoding { kUtf8, kUtf16, kUtf32 };

// Both count from 0.
struct Position {
  std::size_t line = 0;
  std::size_t character = 0;

  friend auto operator<=>(const Position&, const Position&) = default;
};

struct Range {
  Position start;
  Position end;
};

struct Replacement {
  Span span;
  std::string text;
};

// A text that can be addressed by line and column. As the protocol asks, a position past the end
// of its line, or of the text, stands for that end.
class Document {
 public:
  // Invalid UTF-8 becomes U+FFFD, which is what the server will be sent.
  explicit Document(std::string text);

  [[nodiscard]] const std::string& text() const { return text_; }

  // Converting the positions of a line from left to right takes one pass over it.
  [[nodiscard]] Position Convert(Position position, Encoding from, Encoding to) const;
  [[nodiscard]] std::size_t OffsetOf(Position position, Encoding encoding) const;

  // The spans are in order and do not overlap.
  void Replace(const std::vector<Replacement>& replacements);

 private:
  struct Cursor {
    std::size_t line = 0;
    std::array<std::size_t, 3> column{};  // In each encoding.
  };

  void FindLines();

  std::string text_;
  std::vector<std::size_t> line_starts_;
  mutable Cursor cursor_;
};

}  // namespace nearmiss::client

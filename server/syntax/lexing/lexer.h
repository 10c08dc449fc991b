#pragma once
#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/text/span.h"
#include "server/syntax/types/file_type.h"
#include "server/syntax/types/region.h"

namespace nearmiss::syntax {

// A stretch of a line that is of one kind. Delimiters and markup are in no piece.
struct Piece {
  Span span;
  Region region = Region::kCode;
  // Code in which `/`, `.` and `%` are operators, not parts of paths and formats.
  bool is_expression = false;
  // Part of code that prose or a comment shows.
  bool is_sample = false;

  // Code that is run, and not just shown.
  [[nodiscard]] bool IsLiveCode() const { return region == Region::kCode && !is_sample; }

  friend bool operator==(const Piece&, const Piece&) = default;
};

// What is open in code. Delimiters are numbered from 1, in their type's list.
struct CodeState {
  // A string whose interpolated code is being read.
  struct Suspended {
    std::uint8_t delimiter = 0;
    std::uint8_t open_brackets = 0;

    friend bool operator==(const Suspended&, const Suspended&) = default;
  };

  std::uint32_t tag = 0;  // The hash of what ends a raw string or here document, or a count.
  std::uint8_t delimiter = 0;
  std::uint8_t here_document = 0;  // Its body starts on the next line, or has started.
  std::uint8_t nesting = 0;
  bool is_docstring = false;
  bool expects_value = false;  // The code so far ends in `(`, `,` or the like.
  std::uint8_t suspended_count = 0;
  std::array<Suspended, 5> suspended = {};

  friend bool operator==(const CodeState&, const CodeState&) = default;
};

// All that a lexer carries from one line to the next. The default is the start of a text.
struct LexState {
  CodeState code;
  // These mean what the family's lexer says they do.
  std::uint16_t count = 0;
  std::uint8_t mode = 0;
  char marker = 0;
  std::uint8_t flags = 0;
  // The number of the type of embedded code, in AllFileTypes.
  std::uint8_t guest = 0;
  bool in_comment_fence = false;
  bool in_broken_word = false;  // The last line ended in a letter and a hyphen.

  friend bool operator==(const LexState&, const LexState&) = default;
};

// Replaces `pieces` by those of one line, given without its end, and moves `state` past it. They
// are in order and none is empty. Takes linear time. `type` is one of AllFileTypes.
void LexLine(const FileType& type, std::string_view line, LexState& state,
             std::vector<Piece>& pieces);

}  // namespace nearmiss::syntax

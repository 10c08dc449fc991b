#pragma once
#include <array>
#include <cstdint>
#include <string_view>
#include <type_traits>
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
  // A string or a JSX element whose interpolated code is being read.
  struct Suspended {
    std::uint8_t delimiter = 0;  // 0 for the markup around an expression.
    std::uint8_t nesting = 0;
    char closing = 0;
    std::uint8_t open_brackets = 0;

    friend bool operator==(const Suspended&, const Suspended&) = default;
  };

  [[nodiscard]] bool IsInHereDocument() const { return here_documents.front() != 0; }

  // What ends each of those whose bodies start on the next line, or have started. Then zeros.
  std::array<std::uint32_t, 3> here_documents = {};
  std::uint16_t tag = 0;  // The hash of what ends a raw string, or a count.
  std::uint8_t suspended_count = 0;
  std::uint8_t delimiter = 0;
  std::uint8_t nesting = 0;
  char closing = 0;                 // Of a chosen quote. In JSX, the part of the element.
  std::uint8_t open_brackets = 0;   // In Python, where a string within brackets is no docstring.
  bool is_docstring = false;        // Of the outermost string.
  bool expects_value = false;       // The code so far ends in `(`, `,` or the like.
  bool awaits_second_part = false;  // Of s/…/…/.
  bool is_past_end = false;         // After __END__.
  bool is_mysql = false;            // The text has shown itself to be so.
  std::array<Suspended, 7> suspended = {};

  friend bool operator==(const CodeState&, const CodeState&) = default;
};

// Where a notebook or a patch is, while the rest of a LexState is about the text within it.
struct HostState {
  std::uint8_t guest = 0;  // The number of that text's type, in AllFileTypes.
  // These mean what the family's lexer says they do.
  std::uint8_t mode = 0;
  std::uint8_t part = 0;
  std::uint8_t depth = 0;

  friend bool operator==(const HostState&, const HostState&) = default;
};

// All that a lexer carries from one line to the next. The default is the start of a text.
struct LexState {
  CodeState code;
  HostState host = {};
  // These mean what the family's lexer says they do.
  std::uint16_t count = 0;
  std::uint16_t flags = 0;
  std::uint8_t mode = 0;
  char marker = 0;
  // The number of the type of embedded code, in AllFileTypes.
  std::uint8_t guest = 0;
  // In Markdown, the columns at which the text of a list item and an open fence start.
  std::uint8_t item_column = 0;
  std::uint8_t fence_column = 0;
  bool in_comment_fence = false;
  bool in_doctest = false;
  bool in_broken_word = false;  // The last line ended in a letter and a hyphen.

  friend bool operator==(const LexState&, const LexState&) = default;
};

// The index stores states as bytes, so none of them may be padding.
static_assert(std::has_unique_object_representations_v<LexState>);

// Replaces `pieces` by those of one line, given without its end, and moves `state` past it. They
// are in order and none is empty. Takes linear time. `type` is one of AllFileTypes.
void LexLine(const FileType& type, std::string_view line, LexState& state,
             std::vector<Piece>& pieces);

}  // namespace nearmiss::syntax

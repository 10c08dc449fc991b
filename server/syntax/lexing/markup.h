#pragma once
#include <cstddef>
#include <cstdint>

#include "server/syntax/lexing/families.h"

// What the lexer of markup shares with that of Markdown's blocks.
namespace nearmiss::syntax::lexing {

// LexState::mode.
enum MarkupMode : std::uint8_t {
  kStart,
  kContent,
  kTag,
  kValue,    // `marker` is the quote.
  kAddress,  // The same, for a value that is a URL.
  kMarkupComment,
  kData,
  kScript,       // `guest` is its type.
  kPhpCode,      // `count` is the mode to return to.
  kFence,        // `count` of `marker` opened it.
  kCodeSpan,     // `count` backticks opened it.
  kFrontMatter,  // `marker` opened it.
  kTemplate,     // A template's tag, which `marker` and `count`, as a character, will close.
  kExpression,   // JavaScript in braces. `count` is the mode to return to.
  kModule,       // MDX's imports and exports. `count` is the number of open brackets.
};

// LexState::flags.
enum MarkupFlag : std::uint8_t {
  kInCodeElement = 1,
  kInParagraph = 2,
  kInPre = 4,
  kInTextArea = 8,
  kInTitle = 16,
};

inline bool Has(const LexState& state, MarkupFlag flag) { return (state.flags & flag) != 0; }

inline void SetFlag(LexState& state, MarkupFlag flag, bool value) {
  state.flags = value ? state.flags | flag : state.flags & ~flag;
}

// Closes whatever is open. The flags and the list stay.
inline void BackToContent(LexState& state) {
  state = {.code = {}, .flags = state.flags, .mode = kContent, .item_column = state.item_column};
}

// Where the text of a list item starts if its marker is at `start`, else `start`.
std::size_t SkipListMarker(std::string_view text, std::size_t start);

// Whether the line, at the start of a block, is JavaScript that imports or exports.
bool StartsModule(std::string_view text, const FileType& type);

// Reads front matter, code blocks and link definitions. Returns where inline markup starts, which
// is the line's size if it has none.
std::size_t ReadMarkdownBlock(const Line& line, const FileType& type);

}  // namespace nearmiss::syntax::lexing

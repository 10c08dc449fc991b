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
};

// LexState::flags.
enum MarkupFlag : std::uint8_t {
  kInCodeElement = 1,
  kInParagraph = 2,
  kInList = 4,
};

inline bool Has(const LexState& state, MarkupFlag flag) { return (state.flags & flag) != 0; }

inline void SetFlag(LexState& state, MarkupFlag flag, bool value) {
  state.flags = value ? state.flags | flag : state.flags & ~flag;
}

// Closes whatever is open. The flags stay.
inline void BackToContent(LexState& state) {
  state = {.code = {}, .mode = kContent, .flags = state.flags};
}

// Reads front matter, code blocks and link definitions. Returns where inline markup starts, which
// is the line's size if it has none.
std::size_t ReadMarkdownBlock(const Line& line);

}  // namespace nearmiss::syntax::lexing

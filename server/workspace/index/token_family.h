#pragma once
#include <cstddef>
#include <string_view>

#include "core/text/span.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"

namespace nearmiss::workspace {

// A block is the lines in about so many bytes.
inline constexpr std::size_t kIndexBlockBytes = 4096;

// A block that holds this token was not indexed in full, and may match anything.
inline constexpr std::string_view kUnindexedToken = "";
// A longer token is indexed as kUnindexedToken.
inline constexpr std::size_t kMaxTokenBytes = 250;

// A token is a run of letters and digits of one family. The thousands of characters of scripts such
// as Chinese are kept apart, so that an edit in a Latin word need not try each of them.
enum class TokenFamily {
  kNone,    // A separator.
  kNarrow,  // Up to two bytes in UTF-8.
  kWide,
};

inline TokenFamily FamilyOf(char32_t character) {
  if (!IsAlphanumeric(character)) return TokenFamily::kNone;
  return character < 0x800 ? TokenFamily::kNarrow : TokenFamily::kWide;
}

// Calls visit(token) for each token of a text in folded normal form.
template <typename Visit>
void ForEachToken(std::string_view normal, Visit visit) {
  Span token;
  TokenFamily family = TokenFamily::kNone;
  for (std::size_t at = 0; at < normal.size(); token.end = at) {
    const TokenFamily next = FamilyOf(DecodeNext(normal, at));
    if (next == family) continue;
    if (family != TokenFamily::kNone) visit(token.In(normal));
    family = next;
    token.begin = token.end;
  }
  if (family != TokenFamily::kNone) visit(token.In(normal));
}

}  // namespace nearmiss::workspace

#pragma once
#include "core/text/unicode.h"

namespace nearmiss {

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

}  // namespace nearmiss

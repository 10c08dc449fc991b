#include "core/text/unicode.h"

#include <utf8proc.h>

#include <array>
#include <cstdint>

namespace nearmiss {

CharClass ClassifyNonAscii(char32_t character) {
  switch (utf8proc_category(static_cast<utf8proc_int32_t>(character))) {
    case UTF8PROC_CATEGORY_LL:
      return CharClass::kLower;
    case UTF8PROC_CATEGORY_LU:
    case UTF8PROC_CATEGORY_LT:
      return CharClass::kUpper;
    case UTF8PROC_CATEGORY_LM:
    case UTF8PROC_CATEGORY_LO:
      return CharClass::kCaseless;
    case UTF8PROC_CATEGORY_MN:
    case UTF8PROC_CATEGORY_MC:
    case UTF8PROC_CATEGORY_ME:
      return CharClass::kMark;
    case UTF8PROC_CATEGORY_ND:
    case UTF8PROC_CATEGORY_NL:
      return CharClass::kDigit;
    default:
      return CharClass::kOther;
  }
}

char32_t FoldNonAscii(char32_t character) {
  const auto* property = utf8proc_get_property(static_cast<utf8proc_int32_t>(character));
  if (property->casefold_seqindex == UINT16_MAX) return character;
  std::array<utf8proc_int32_t, 4> folded{};
  const auto length =
      utf8proc_decompose_char(static_cast<utf8proc_int32_t>(character), folded.data(),
                              folded.size(), UTF8PROC_CASEFOLD, nullptr);
  // Where full folding gives several characters (ß to ss), lower case is the simple folding.
  return length == 1 ? static_cast<char32_t>(folded[0]) : ToLower(character);
}

char32_t ToUpper(char32_t character) {
  return static_cast<char32_t>(utf8proc_toupper(static_cast<utf8proc_int32_t>(character)));
}

char32_t ToLower(char32_t character) {
  return static_cast<char32_t>(utf8proc_tolower(static_cast<utf8proc_int32_t>(character)));
}

int DisplayWidth(char32_t character) {
  return utf8proc_charwidth(static_cast<utf8proc_int32_t>(character));
}

}  // namespace nearmiss

#pragma once
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace nearmiss {

enum class Case { kRespect, kIgnore };

// Text in the form in which it is matched: composed (NFC), without soft hyphens, with straight
// apostrophes for curly ones, and case-folded on request.
struct NormalText {
  std::u32string characters;
  // Where each character starts in the source, in bytes; one more entry holds the source's size.
  std::vector<std::size_t> offsets;
};

// Whether NFC may combine the character with the one before it, or move it.
bool JoinsPrevious(char32_t character);

// Replaces the contents of `out`, reusing its memory.
void Normalize(std::string_view text, Case letter_case, NormalText& out);

std::u32string NormalCharacters(std::string_view text, Case letter_case);

// The normal form as valid UTF-8. With the default it is the key under which words are looked up.
std::string NormalKey(std::string_view text, Case letter_case = Case::kIgnore);

// NFC alone.
std::u32string ComposedCharacters(std::string_view text);

}  // namespace nearmiss

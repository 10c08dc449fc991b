#include "core/text/utf8.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "core/text/byte_bits.h"

namespace nearmiss {

char32_t DecodeMultibyte(std::string_view text, std::size_t& offset) {
  utf8proc_int32_t character = 0;
  const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(&text[offset]),
                                       std::min<std::size_t>(text.size() - offset, 4), &character);
  offset += length > 0 ? length : 1;
  return length > 0 ? static_cast<char32_t>(character) : kReplacementCharacter;
}

char32_t DecodePrevious(std::string_view text, std::size_t& offset) {
  std::size_t start = offset - 1;
  while (start > 0 && offset - start < 4 && IsContinuationByte(text[start])) --start;
  std::size_t end = start;
  const char32_t character = DecodeNext(text, end);
  const bool is_whole = end == offset;
  offset = is_whole ? start : offset - 1;
  return is_whole ? character : kReplacementCharacter;
}

void AppendUtf8(char32_t character, std::string& out) {
  if (character < 0x80) {
    out.push_back(static_cast<char>(character));
    return;
  }
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), bytes.data());
  out.append(reinterpret_cast<const char*>(bytes.data()), length);
}

std::u32string DecodeUtf8(std::string_view text) {
  std::u32string characters;
  characters.reserve(text.size());
  for (std::size_t at = 0; at < text.size();) characters.push_back(DecodeNext(text, at));
  return characters;
}

std::string EncodeUtf8(std::u32string_view characters) {
  std::string text;
  text.reserve(characters.size());
  for (const char32_t character : characters) AppendUtf8(character, text);
  return text;
}

std::size_t FindNonAscii(std::string_view text, std::size_t from) {
  return FindByte(text, from, [](std::uint8_t byte) { return byte >= 0x80; });
}

bool IsValidUtf8(std::string_view text) {
  for (std::size_t at = FindNonAscii(text); at < text.size();) {
    const std::size_t start = at;
    DecodeMultibyte(text, at);
    if (at == start + 1) return false;
    if (at < text.size() && IsAsciiByte(text[at])) at = FindNonAscii(text, at);
  }
  return true;
}

std::size_t CountCodePoints(std::string_view text) {
  std::size_t count = FindNonAscii(text);
  for (std::size_t at = count; at < text.size(); ++count) DecodeNext(text, at);
  return count;
}

}  // namespace nearmiss

#pragma once
#include <cstddef>
#include <string>
#include <string_view>

namespace nearmiss {

// Stands for each byte that is not part of a valid UTF-8 sequence.
inline constexpr char32_t kReplacementCharacter = 0xFFFD;

constexpr bool IsAsciiByte(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

constexpr bool IsContinuationByte(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

// DecodeNext for most characters of two or three bytes. For others it returns 0 and stays.
inline char32_t DecodeShortSequence(std::string_view text, std::size_t& offset) {
  const std::size_t at = offset;
  if (at + 2 >= text.size() || !IsContinuationByte(text[at + 1])) return 0;
  const auto lead = static_cast<unsigned char>(text[at]);
  const auto bits = [&](std::size_t i) { return static_cast<char32_t>(text[at + i] & 0x3F); };
  if (lead >= 0xC2 && lead < 0xE0) {
    offset += 2;
    return bits(0) << 6 | bits(1);
  }
  // After E0 and ED, only some second bytes are valid.
  if (lead <= 0xE0 || lead >= 0xF0 || lead == 0xED || !IsContinuationByte(text[at + 2])) return 0;
  offset += 3;
  return (bits(0) & 0x0F) << 12 | bits(1) << 6 | bits(2);
}

// The general case of DecodeNext.
char32_t DecodeMultibyte(std::string_view text, std::size_t& offset);

// Returns the character at `offset` < text.size() and moves past it.
inline char32_t DecodeNext(std::string_view text, std::size_t& offset) {
  if (IsAsciiByte(text[offset])) return static_cast<char32_t>(text[offset++]);
  return DecodeMultibyte(text, offset);
}

// Returns the character that ends at `offset` > 0 and moves to its start.
char32_t DecodePrevious(std::string_view text, std::size_t& offset);

void AppendUtf8(char32_t character, std::string& out);
std::u32string DecodeUtf8(std::string_view text);
std::string EncodeUtf8(std::u32string_view characters);

// The offset of the first byte at or after `from` that is not ASCII, else text.size().
std::size_t FindNonAscii(std::string_view text, std::size_t from = 0);
inline bool IsAscii(std::string_view text) { return FindNonAscii(text) == text.size(); }
bool IsValidUtf8(std::string_view text);

// An invalid byte counts as one.
std::size_t CountCodePoints(std::string_view text);

}  // namespace nearmiss

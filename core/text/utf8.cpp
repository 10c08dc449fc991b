#include "core/text/utf8.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "core/text/byte_bits.h"

namespace nearmiss {
namespace {

constexpr std::size_t kValidatedBlock = 64;
constexpr std::size_t kLookBack = 3;

// Comparing these gives a mask for each byte, with no branch.
using ByteVector [[gnu::vector_size(16)]] = std::uint8_t;

ByteVector LoadVector(const char* bytes) {
  ByteVector vector;
  std::memcpy(&vector, bytes, sizeof vector);
  return vector;
}

// Whether each of a block's bytes may follow the three before it, with which `bytes` starts.
bool IsValidBlock(const char* bytes) {
  std::uint64_t faults = 0;
  for (const char* at = bytes; at < bytes + kValidatedBlock; at += sizeof(ByteVector)) {
    const ByteVector byte = LoadVector(at + 3);
    const ByteVector last = LoadVector(at + 2);
    const auto must_continue =
        (last >= 0xC0) | (LoadVector(at + 1) >= 0xE0) | (LoadVector(at) >= 0xF0);
    const auto is_overlong = ((byte & 0xFE) == 0xC0) | ((last == 0xE0) & (byte < 0xA0)) |
                             ((last == 0xF0) & (byte < 0x90));
    const auto is_surrogate = (last == 0xED) & (byte >= 0xA0);
    const auto is_too_large = (byte > 0xF4) | ((last == 0xF4) & (byte >= 0x90));
    const auto words = std::bit_cast<std::array<std::uint64_t, 2>>(
        (must_continue ^ ((byte & 0xC0) == 0x80)) | is_overlong | is_surrogate | is_too_large);
    faults |= words[0] | words[1];
  }
  return faults == 0;
}

// The same at either end of a text, where ASCII stands for what is missing.
bool IsValidBlockAtEdge(std::string_view text, std::size_t at) {
  std::array<char, kLookBack + kValidatedBlock> padded{};
  const std::size_t before = std::min(at, kLookBack);
  text.copy(&padded[kLookBack - before], before + kValidatedBlock, at - before);
  return IsValidBlock(padded.data());
}

}  // namespace

char32_t DecodeMultibyte(std::string_view text, std::size_t& offset) {
  if (const char32_t character = DecodeShortSequence(text, offset)) return character;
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
  for (std::size_t at = FindNonAscii(text); at < text.size(); at = FindNonAscii(text, at)) {
    // A block that ends in ASCII leaves no sequence open.
    do {
      const bool is_inside = at >= kLookBack && at + kValidatedBlock <= text.size();
      if (!(is_inside ? IsValidBlock(&text[at - kLookBack]) : IsValidBlockAtEdge(text, at)))
        return false;
      at += kValidatedBlock;
      if (at > text.size()) return true;
    } while (!IsAsciiByte(text[at - 1]));
  }
  return true;
}

std::size_t CountCodePoints(std::string_view text) {
  std::size_t count = FindNonAscii(text);
  for (std::size_t at = count; at < text.size(); ++count) DecodeNext(text, at);
  return count;
}

}  // namespace nearmiss

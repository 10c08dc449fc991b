#pragma once
#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>

// Tests and scans of ASCII bytes. Every function accepts offsets past the end of the text.
namespace nearmiss::base::ascii {

constexpr bool IsLower(char byte) { return byte >= 'a' && byte <= 'z'; }
constexpr bool IsUpper(char byte) { return byte >= 'A' && byte <= 'Z'; }
constexpr bool IsDigit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr char ToLower(char byte) { return IsUpper(byte) ? static_cast<char>(byte | 0x20) : byte; }
constexpr bool IsAlpha(char byte) { return IsLower(static_cast<char>(byte | 0x20)); }
constexpr bool IsAlnum(char byte) { return IsAlpha(byte) || IsDigit(byte); }
constexpr bool IsName(char byte) { return IsAlnum(byte) || byte == '_'; }
constexpr bool IsBlank(char byte) { return byte == ' ' || byte == '\t'; }
constexpr bool IsHex(char byte) {
  return IsDigit(byte) || (ToLower(byte) >= 'a' && ToLower(byte) <= 'f');
}

// Inlined and unrolled, the search of a literal becomes a test of a bit.
[[gnu::always_inline]] constexpr bool IsOneOf(char byte, std::string_view bytes) {
  bool is_found = false;
#pragma GCC unroll 16
  for (const char each : bytes) is_found = is_found || each == byte;
  return is_found;
}

constexpr auto OneOf(std::string_view bytes) {
  return [bytes](char byte) { return IsOneOf(byte, bytes); };
}

// A set of bytes that is tested with one load.
class ByteSet {
 public:
  constexpr ByteSet() = default;
  constexpr explicit ByteSet(std::string_view bytes) {
    for (const char byte : bytes) Add(byte);
  }

  constexpr void Add(char byte) { has_[static_cast<unsigned char>(byte)] = true; }
  constexpr bool operator()(char byte) const { return has_[static_cast<unsigned char>(byte)]; }

 private:
  std::array<bool, 256> has_{};
};

// The byte at `offset`, or 0 outside the text. So the byte before the first is 0 too.
constexpr char At(std::string_view text, std::size_t offset) {
  return offset < text.size() ? text[offset] : '\0';
}

constexpr bool HasAt(std::string_view text, std::size_t offset, std::string_view part) {
  return offset <= text.size() && text.substr(offset).starts_with(part);
}

// `part` is in lower case.
constexpr bool HasAtInAnyCase(std::string_view text, std::size_t offset, std::string_view part) {
  for (const char byte : part) {
    if (ToLower(At(text, offset++)) != byte) return false;
  }
  return true;
}

// The first offset from `offset` on whose byte fails the test, else the text's size. Unless these
// loops are inlined, a test that is a function stays a call.
template <typename Test>
[[gnu::always_inline]] constexpr std::size_t SkipWhile(std::string_view text, std::size_t offset,
                                                       const Test& test) {
  while (offset < text.size() && test(text[offset])) ++offset;
  return std::min(offset, text.size());
}

template <typename Test>
[[gnu::always_inline]] constexpr std::size_t SkipUntil(std::string_view text, std::size_t offset,
                                                       const Test& test) {
  while (offset < text.size() && !test(text[offset])) ++offset;
  return std::min(offset, text.size());
}

// Where the run of bytes that pass the test and end at `offset` starts.
template <typename Test>
[[gnu::always_inline]] constexpr std::size_t SkipBackWhile(std::string_view text,
                                                           std::size_t offset, const Test& test) {
  while (offset > 0 && test(text[offset - 1])) --offset;
  return offset;
}

constexpr std::size_t SkipRun(std::string_view text, std::size_t offset, char repeated) {
  return SkipWhile(text, offset, [repeated](char byte) { return byte == repeated; });
}

// Where `part` is next found, else the text's size.
constexpr std::size_t FindOrEnd(std::string_view text, std::size_t offset, std::string_view part) {
  return std::min(text.find(part, offset), text.size());
}

// Like find, but it looks no further than `reach` bytes, so that failing again and again is linear.
constexpr std::size_t FindNear(std::string_view text, std::size_t offset, std::string_view part,
                               std::size_t reach = 400) {
  return text.substr(0, offset + reach).find(part, offset);
}

constexpr std::string_view TrimBlanks(std::string_view text) {
  text = text.substr(SkipWhile(text, 0, IsBlank));
  return text.substr(0, SkipBackWhile(text, text.size(), IsBlank));
}

// Whether `word` is, in any case, one of the lower-case words of `list`, which spaces separate.
constexpr bool IsListed(std::string_view word, std::string_view list) {
  for (std::size_t at = 0; at < list.size();) {
    const std::size_t end = SkipUntil(list, at, IsBlank);
    if (end - at == word.size() && HasAtInAnyCase(word, 0, list.substr(at, end - at))) return true;
    at = end + 1;
  }
  return false;
}

}  // namespace nearmiss::base::ascii

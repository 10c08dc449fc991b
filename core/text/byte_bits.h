#pragma once
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace nearmiss {

// A bit for each of kBytes bytes, a multiple of 8 up to 64, that passes the test. Compilers make
// vector code of it if the test has no branch.
template <std::size_t kBytes, typename Test>
std::uint64_t ByteBits(const char* bytes, Test test) {
  std::array<std::uint8_t, kBytes> flags;
  for (std::size_t i = 0; i < kBytes; ++i)
    flags[i] = test(static_cast<std::uint8_t>(bytes[i])) ? 1 : 0;
  // One multiplication gathers the low bits of eight bytes in its top byte.
  constexpr std::uint64_t kGather =
      std::endian::native == std::endian::little ? 0x0102040810204080 : 0x8040201008040201;
  const auto words = std::bit_cast<std::array<std::uint64_t, kBytes / 8>>(flags);
  std::uint64_t bits = 0;
#pragma GCC unroll 8
  for (std::size_t i = 0; i < kBytes / 8; ++i) bits |= (words[i] * kGather >> 56) << (8 * i);
  return bits;
}

// The offset of the first byte at or after `from` that passes a test with no branch, else the size.
template <typename Test>
std::size_t FindByte(std::string_view text, std::size_t from, Test test) {
  constexpr std::size_t kStep = 16;
  const auto step_has_none = [&](std::size_t at) {
    std::array<std::uint8_t, kStep> flags;
    for (std::size_t i = 0; i < kStep; ++i)
      flags[i] = test(static_cast<std::uint8_t>(text.data()[at + i])) ? 0xFF : 0;
    const auto words = std::bit_cast<std::array<std::uint64_t, 2>>(flags);
    return (words[0] | words[1]) == 0;
  };
  while (from + kStep <= text.size() && step_has_none(from)) from += kStep;
  // The last step overlaps the one before it.
  if (from + kStep > text.size() && text.size() >= kStep && step_has_none(text.size() - kStep))
    return text.size();
  while (from < text.size() && !test(static_cast<std::uint8_t>(text[from]))) ++from;
  return from;
}

// Sixteen bytes, as two words that compare and hash with no loop.
using PaddedBytes = std::array<std::uint64_t, 2>;

// The first `size` <= 16 bytes, and then zeros. It reads 16 bytes whatever the size.
inline PaddedBytes LoadPadded(const char* bytes, std::size_t size) {
  static constexpr std::array<std::uint64_t, 4> kOnesThenZeros = {UINT64_MAX, UINT64_MAX, 0, 0};
  PaddedBytes words;
  PaddedBytes mask;
  std::memcpy(words.data(), bytes, sizeof words);
  std::memcpy(mask.data(),
              reinterpret_cast<const char*>(kOnesThenZeros.data()) + sizeof mask - size,
              sizeof mask);
  return {words[0] & mask[0], words[1] & mask[1]};
}

}  // namespace nearmiss

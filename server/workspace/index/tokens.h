#pragma once
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "core/text/normalize.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"

namespace nearmiss {

// Finds the tokens of the index: the runs of letters and digits in a text's folded normal form.
class Tokenizer {
 public:
  // Calls visit(token). A token lives until the next text.
  template <typename Visit>
  void ForEachToken(std::string_view text, Visit visit) {
    if (!IsAscii(text)) {
      // Separators become spaces, so that every byte that is not ASCII belongs to a token.
      normal_.clear();
      for (const char32_t character : NormalCharacters(text, Case::kIgnore)) {
        AppendUtf8(IsAlphanumeric(character) ? character : U' ', normal_);
      }
      text = normal_;
    }
    // Whole steps, with a separator at the end.
    folded_.assign(text).resize(text.size() / kStep * kStep + kStep, ' ');
    std::size_t begin = 0;
    std::uint64_t was_inside = 0;
    for (std::size_t at = 0; at < folded_.size(); at += kStep) {
      const std::uint64_t inside = FoldStep(&folded_[at]);
      for (std::uint64_t edges = inside ^ (inside << 1 | was_inside); edges != 0;
           edges &= edges - 1) {
        const int bit = std::countr_zero(edges);
        if (((inside >> bit) & 1) != 0) {
          begin = at + bit;
        } else {
          visit(std::string_view(&folded_[begin], at + bit - begin));
        }
      }
      was_inside = inside >> 63;
    }
  }

 private:
  static constexpr std::size_t kStep = 64;

  // Puts 64 bytes in lower case, and returns a bit for each that is part of a token.
  static std::uint64_t FoldStep(char* bytes) {
    std::array<std::uint8_t, kStep> is_inside{};
    for (std::size_t i = 0; i < kStep; ++i) {
      const auto byte = static_cast<std::uint8_t>(bytes[i]);
      const std::uint8_t is_letter = static_cast<std::uint8_t>((byte | 0x20) - 'a') < 26 ? 1 : 0;
      const std::uint8_t is_digit = static_cast<std::uint8_t>(byte - '0') < 10 ? 1 : 0;
      bytes[i] = static_cast<char>(byte | (is_letter != 0 ? 0x20 : 0));
      is_inside[i] = is_letter | is_digit | (byte >= 0x80 ? 1 : 0);
    }
    // One multiplication gathers the low bits of eight bytes in its top byte.
    constexpr std::uint64_t kGather =
        std::endian::native == std::endian::little ? 0x0102040810204080 : 0x8040201008040201;
    const auto words = std::bit_cast<std::array<std::uint64_t, kStep / 8>>(is_inside);
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < words.size(); ++i) bits |= (words[i] * kGather >> 56) << (8 * i);
    return bits;
  }

  std::string normal_;
  std::string folded_;
};

}  // namespace nearmiss

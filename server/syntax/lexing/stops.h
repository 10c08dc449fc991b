#pragma once
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "server/syntax/types/file_type.h"

namespace nearmiss::syntax::lexing {

// The pairs of bytes at which a string, a comment or an escape may start in a type's code.
class Stops {
 public:
  explicit Stops(const FileType& type);

  // The next stop, else the size. Brackets matter only in the code that a string interpolates.
  [[nodiscard]] std::size_t Find(std::string_view text, std::size_t at, bool with_brackets) const {
    const unsigned always = kAnySecond | (with_brackets ? kBracket : 0);
    const auto* bytes = reinterpret_cast<const unsigned char*>(text.data());
    for (; at + 1 < text.size(); ++at) {
      if ((firsts_[bytes[at]] & (seconds_[bytes[at + 1]] | always)) != 0) return at;
    }
    return at < text.size() && (firsts_[bytes[at]] & always) != 0 ? at : text.size();
  }

 private:
  // The other bits stand for delimiters, which share them if there are many.
  static constexpr std::uint8_t kAnySecond = 1;
  static constexpr std::uint8_t kBracket = 2;

  std::array<std::uint8_t, 256> firsts_{};
  std::array<std::uint8_t, 256> seconds_{};
};

// `type` is one of AllFileTypes.
const Stops& StopsOf(const FileType& type);

}  // namespace nearmiss::syntax::lexing

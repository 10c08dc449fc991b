#pragma once
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace nearmiss::syntax {

// One bit for each of 64 bytes, the first byte's lowest.
struct ByteClasses {
  static constexpr std::size_t kBytes = 64;

  std::uint64_t lower = 0;
  std::uint64_t upper = 0;
  std::uint64_t letter_s = 0;
  std::uint64_t apostrophe = 0;
  std::uint64_t non_ascii = 0;
  std::uint64_t line_end = 0;  // CR or LF.
  std::uint64_t escape = 0;    // A backslash or a percent sign.
};

// Fills `classes` for each 64 bytes of the text, and for the rest. Bits past its end are 0.
void ClassifyBytes(std::string_view text, ByteClasses* classes);

}  // namespace nearmiss::syntax

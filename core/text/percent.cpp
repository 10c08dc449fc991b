#include "core/text/percent.h"

#include <charconv>

#include "absl/strings/ascii.h"

namespace nearmiss {

std::string PercentEncoded(std::string_view path) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  constexpr std::string_view kKeptSigns = "/-._~";
  std::string encoded;
  for (const char sign : path) {
    const auto byte = static_cast<unsigned char>(sign);
    if (absl::ascii_isalnum(byte) || kKeptSigns.find(sign) != std::string_view::npos) {
      encoded += sign;
    } else {
      encoded += {'%', kDigits[byte / 16], kDigits[byte % 16]};
    }
  }
  return encoded;
}

std::string PercentDecoded(std::string_view text) {
  std::string decoded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    auto byte = static_cast<unsigned char>(text[at]);
    if (byte == '%' && at + 2 < text.size() && absl::ascii_isxdigit(text[at + 1]) &&
        absl::ascii_isxdigit(text[at + 2])) {
      std::from_chars(text.data() + at + 1, text.data() + at + 3, byte, 16);
      at += 2;
    }
    decoded += static_cast<char>(byte);
  }
  return decoded;
}

}  // namespace nearmiss

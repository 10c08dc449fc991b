#include "server/syntax/lexing/stops.h"

#include <span>
#include <vector>

namespace nearmiss::syntax::lexing {

Stops::Stops(const FileType& type) {
  const auto add = [](std::array<std::uint8_t, 256>& bits, char byte, std::uint8_t bit) {
    bits[static_cast<unsigned char>(byte)] |= bit;
  };
  add(firsts_, '\\', kAnySecond);
  for (const char bracket : std::string_view("{}()")) add(firsts_, bracket, kBracket);
  std::uint8_t bit = kBracket;
  for (const Delimiter& delimiter : type.delimiters) {
    const std::string_view open = delimiter.open;
    // The last byte but one of a counted opening may be missing.
    if (open.size() <= (delimiter.Has(kCounted) ? 2U : 1U)) {
      add(firsts_, open[0], kAnySecond);
      continue;
    }
    bit = (bit == 0x80 ? kBracket : bit) << 1;
    add(firsts_, open[0], bit);
    add(seconds_, open[1], bit);
    if (delimiter.Has(kCounted)) add(seconds_, open.back(), bit);
  }
}

const Stops& StopsOf(const FileType& type) {
  static const std::span<const FileType> kTypes = AllFileTypes();
  static const std::vector<Stops> kStops(kTypes.begin(), kTypes.end());
  return kStops[&type - kTypes.data()];
}

}  // namespace nearmiss::syntax::lexing

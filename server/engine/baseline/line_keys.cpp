#include "server/engine/baseline/line_keys.h"

#include <xxhash.h>

#include <algorithm>
#include <string>

#include "core/text/lines.h"
#include "server/base/ascii.h"

namespace nearmiss::engine {
namespace {

// Any byte beyond ASCII counts, so that no version of Unicode can change a hash.
bool MayBeLetter(char byte) {
  return base::ascii::IsAlpha(byte) || static_cast<unsigned char>(byte) >= 0x80;
}

std::uint64_t HashOfLineIn(std::string_view line, std::string& buffer) {
  buffer.clear();
  for (const char byte : line) {
    if (MayBeLetter(byte) || base::ascii::IsDigit(byte)) {
      buffer += byte;
    } else if (!buffer.empty() && buffer.back() != ' ') {
      buffer += ' ';
    }
  }
  if (buffer.ends_with(' ')) buffer.pop_back();
  return XXH3_64bits(buffer.data(), buffer.size());
}

}  // namespace

std::uint64_t HashOfLine(std::string_view line) {
  std::string buffer;
  return HashOfLineIn(line, buffer);
}

std::vector<KeyedLine> KeyedLinesOf(std::string_view text) {
  std::vector<KeyedLine> lines;
  std::string buffer;
  ForEachLine(text, [&](Span span) {
    const std::string_view line = span.In(text);
    if (std::ranges::any_of(line, MayBeLetter))
      lines.push_back(
          {span, static_cast<LineKey>(HashOfLineIn(line, buffer) % (1 << kLineKeyBits))});
  });
  return lines;
}

}  // namespace nearmiss::engine

#include "core/index/character_suffixes.h"

#include <string>

#include "core/index/sorted_suffixes.h"
#include "core/text/utf8.h"

namespace nearmiss {
namespace {

// UTF-8 sorts as its characters do. A separator gets a longer sequence of the same shape.
std::string SortableBytes(std::u32string_view text) {
  std::string bytes;
  bytes.reserve(text.size());
  for (const char32_t character : text) {
    if (character < kFirstSeparator) {
      AppendUtf8(character, bytes);
      continue;
    }
    bytes += '\xFC';
    for (int shift = 24; shift >= 0; shift -= 6) {
      bytes += static_cast<char>(0x80 | ((character >> shift) & 0x3F));
    }
  }
  return bytes;
}

// Drops the suffixes that start inside a character, and counts the others in characters.
void CountInCharacters(std::string_view bytes, CharacterSuffixes& suffixes) {
  std::vector<std::uint32_t> character_of(bytes.size() + 1);
  for (std::size_t at = 1; at <= bytes.size(); ++at) {
    const bool is_inside = at < bytes.size() && IsContinuationByte(bytes[at]);
    character_of[at] = character_of[at - 1] + (is_inside ? 0 : 1);
  }
  auto& [starts, lengths] = suffixes;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const std::uint32_t start = starts[i];
    if (IsContinuationByte(bytes[start])) continue;
    if (!lengths.empty()) lengths[kept] = character_of[start + lengths[i]] - character_of[start];
    starts[kept++] = character_of[start];
  }
  starts.resize(kept);
  if (!lengths.empty()) lengths.resize(kept);
}

}  // namespace

CharacterSuffixes SortCharacterSuffixes(std::u32string_view text) {
  const std::string bytes = SortableBytes(text);
  CharacterSuffixes suffixes{SortSuffixes(bytes), {}};
  suffixes.common_lengths = CommonPrefixLengths(bytes, suffixes.starts);
  CountInCharacters(bytes, suffixes);
  return suffixes;
}

std::vector<std::uint32_t> SortedCharacterStarts(std::u32string_view text) {
  const std::string bytes = SortableBytes(text);
  CharacterSuffixes suffixes{SortSuffixes(bytes), {}};
  CountInCharacters(bytes, suffixes);
  return std::move(suffixes.starts);
}

}  // namespace nearmiss

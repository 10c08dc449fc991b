#include "server/spelling/word_cache.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "core/text/utf8.h"
#include "server/spelling/lexing/ascii.h"

namespace nearmiss {
namespace {

constexpr int kSlotBits = 16;
constexpr std::size_t kSlotBytes = 16;

// Sixteen bytes from its offset 16 - n on are a mask for the first n bytes of a slot.
constexpr std::array<unsigned char, 2 * kSlotBytes> kMaskBytes = [] {
  std::array<unsigned char, 2 * kSlotBytes> bytes{};
  for (std::size_t i = 0; i < kSlotBytes; ++i) bytes[i] = 0xFF;
  return bytes;
}();

constexpr auto kMattersBit =
    std::bit_cast<std::uint64_t>(std::array<unsigned char, 8>{0, 0, 0, 0, 0, 0, 0, 1});

enum ByteClass : std::uint8_t { kGapByte, kLowerByte, kUpperByte, kApostropheByte };
// Skipping may cut a run of letters after these bytes, or they may be part of a letter.
constexpr std::uint8_t kEscapeByte = 4;
constexpr std::uint8_t kForeignByte = 8;

constexpr std::array<std::uint8_t, 256> kByteClasses = [] {
  std::array<std::uint8_t, 256> classes{};
  for (std::size_t code = 0; code < classes.size(); ++code) {
    const char byte = static_cast<char>(code);
    if (ascii::IsAlpha(byte)) classes[code] = ascii::IsLower(byte) ? kLowerByte : kUpperByte;
    if (byte == '\'') classes[code] = kApostropheByte;
    if (byte == '\\' || byte == '%') classes[code] = kEscapeByte;
    if (!IsAsciiByte(byte)) classes[code] = kForeignByte;
  }
  return classes;
}();

// What happens before a byte, by its class and those of the two before it, two bits each.
constexpr std::uint8_t kWordStarts = 1;
constexpr std::uint8_t kWordEnds = 2;
constexpr std::uint8_t kNeedsSplitter = 16;  // As in `HTTPServer` and `don't`.

constexpr std::array<std::uint8_t, 64> kEvents = [] {
  std::array<std::uint8_t, 64> events{};
  const auto is_letter = [](std::size_t type) { return type == kLowerByte || type == kUpperByte; };
  for (std::size_t recent = 0; recent < events.size(); ++recent) {
    const std::size_t now = recent & 3;
    const std::size_t last = (recent >> 2) & 3;
    const std::size_t earlier = recent >> 4;
    const bool is_hump = last == kLowerByte && now == kUpperByte;
    if (is_hump || (is_letter(now) && !is_letter(last))) events[recent] |= kWordStarts;
    if (is_hump || (is_letter(last) && !is_letter(now))) events[recent] |= kWordEnds;
    if ((earlier == kUpperByte && last == kUpperByte && now == kLowerByte) ||
        (is_letter(earlier) && last == kApostropheByte && is_letter(now))) {
      events[recent] |= kNeedsSplitter;
    }
  }
  return events;
}();

}  // namespace

WordCache::WordCache() : slots_(std::size_t{1} << kSlotBits) {}

WordCache::Slot WordCache::KeyOf(const char* word, std::size_t size) {
  Slot key;
  Slot mask;
  std::memcpy(key.data(), word, kSlotBytes);
  std::memcpy(mask.data(), &kMaskBytes[kSlotBytes - size], kSlotBytes);
  return {key[0] & mask[0], key[1] & mask[1]};
}

std::size_t WordCache::PlaceOf(const Slot& key) {
  return ((key[0] ^ std::rotl(key[1], 29)) * 0x9E3779B97F4A7C15) >> (64 - kSlotBits);
}

bool WordCache::Matters(std::string_view word, const char* readable_end, WordTest test) {
  if (word.size() >= kSlotBytes ||
      static_cast<std::size_t>(readable_end - word.data()) < kSlotBytes) {
    return test(word);
  }
  const Slot key = KeyOf(word.data(), word.size());
  Slot& slot = slots_[PlaceOf(key)];
  if (slot[0] != key[0] || (slot[1] & ~kMattersBit) != key[1]) {
    slot = {key[0], key[1] | (test(word) ? kMattersBit : 0)};
  }
  return (slot[1] & kMattersBit) != 0;
}

bool WordCache::IsPlainlyClean(std::string_view line, const Piece& piece,
                               const char* readable_end) const {
  constexpr std::size_t kLongestPiece = 255;
  const char* text = line.data() + piece.span.begin;
  const std::size_t size = piece.span.size();
  if (piece.region == Region::kString || size > kLongestPiece ||
      static_cast<std::size_t>(readable_end - text) < size + kSlotBytes) {
    return false;
  }
  // Each offset is written, and kept only if the count moves on.
  std::array<std::uint8_t, kLongestPiece + 1> starts;
  std::array<std::uint8_t, kLongestPiece + 1> ends;
  std::size_t start_count = 0;
  std::size_t end_count = 0;
  unsigned recent = 0;
  unsigned seen = 0;
  for (std::size_t at = 0; at < size; ++at) {
    const unsigned type = kByteClasses[static_cast<unsigned char>(text[at])];
    recent = (recent << 2) | (type & 3);
    const unsigned event = kEvents[recent & 63];
    starts[start_count] = ends[end_count] = static_cast<std::uint8_t>(at);
    start_count += event & kWordStarts;
    end_count += (event & kWordEnds) / kWordEnds;
    seen |= type | event;
  }
  ends[end_count] = static_cast<std::uint8_t>(size);
  if ((seen & (kNeedsSplitter | kForeignByte | (piece.is_expression ? 0 : kEscapeByte))) != 0) {
    return false;
  }

  std::uint64_t differences = 0;
  std::uint64_t previous = 0;
  bool has_repeat = false;
  for (std::size_t word = 0; word < start_count; ++word) {
    // The sixteenth letter of a longer word matches no slot.
    const Slot key =
        KeyOf(text + starts[word], std::min<std::size_t>(ends[word] - starts[word], kSlotBytes));
    const Slot& slot = slots_[PlaceOf(key)];
    differences |= (slot[0] ^ key[0]) | (slot[1] ^ key[1]);
    const std::uint64_t folded = key[0] | 0x2020202020202020;
    has_repeat |= folded == previous;
    previous = folded;
  }
  return differences == 0 && (!has_repeat || piece.region == Region::kCode);
}

}  // namespace nearmiss

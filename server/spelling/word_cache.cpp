#include "server/spelling/word_cache.h"

#include <algorithm>
#include <array>
#include <bit>

namespace nearmiss {
namespace {

constexpr int kSlotBits = 16;
constexpr std::size_t kSlotBytes = sizeof(PaddedBytes);

constexpr auto kMattersBit =
    std::bit_cast<std::uint64_t>(std::array<unsigned char, 8>{0, 0, 0, 0, 0, 0, 0, 1});

constexpr std::size_t kStepBytes = 32;

}  // namespace

WordCache::WordCache() : slots_(std::size_t{1} << kSlotBits) {}

std::size_t WordCache::PlaceOf(const Slot& key) {
  return ((key[0] ^ std::rotl(key[1], 29)) * 0x9E3779B97F4A7C15) >> (64 - kSlotBits);
}

bool WordCache::Matters(std::string_view word, const char* readable_end, WordTest test) {
  if (word.size() >= kSlotBytes ||
      static_cast<std::size_t>(readable_end - word.data()) < kSlotBytes) {
    return test(word);
  }
  const Slot key = LoadPadded(word.data(), word.size());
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
      static_cast<std::size_t>(readable_end - text) < size + kStepBytes) {
    return false;
  }
  std::array<std::uint8_t, kLongestPiece + 1> starts;
  std::array<std::uint8_t, kLongestPiece + 1> ends;
  std::size_t start_count = 0;
  std::size_t end_count = 0;
  // Skipping may cut a run of letters after an escape.
  const std::uint8_t backslash = piece.is_expression ? 0xFF : '\\';
  const std::uint8_t percent = piece.is_expression ? 0xFF : '%';
  // Each has the last two bytes of the previous step in its lowest bits.
  std::uint64_t lower = 0;
  std::uint64_t upper = 0;
  std::uint64_t apostrophes = 0;
  for (std::size_t at = 0; at <= size; at += kStepBytes) {
    const std::uint64_t inside = (std::uint64_t{1} << std::min(size - at, kStepBytes)) - 1;
    const auto step = [&](std::uint64_t old, auto test) {
      return (old >> kStepBytes) | (ByteBits<kStepBytes>(text + at, test) & inside) << 2;
    };
    lower =
        step(lower, [](std::uint8_t byte) { return static_cast<std::uint8_t>(byte - 'a') < 26; });
    upper =
        step(upper, [](std::uint8_t byte) { return static_cast<std::uint8_t>(byte - 'A') < 26; });
    apostrophes = step(apostrophes, [](std::uint8_t byte) { return byte == '\''; });
    const std::uint64_t unusual = step(0, [&](std::uint8_t byte) {
      return (static_cast<int>(byte >= 0x80) | static_cast<int>(byte == backslash) |
              static_cast<int>(byte == percent)) != 0;
    });
    const std::uint64_t letters = lower | upper;
    // `HTTPServer` and `don't` need the splitter.
    if ((unusual | (upper << 2 & upper << 1 & lower) |
         (letters << 2 & apostrophes << 1 & letters)) != 0)
      return false;
    const auto append = [&](std::uint64_t bits, auto& offsets, std::size_t& count) {
      for (auto rest = static_cast<std::uint32_t>(bits >> 2); rest != 0; rest &= rest - 1)
        offsets[count++] = at + std::countr_zero(rest);
    };
    const std::uint64_t humps = lower << 1 & upper;
    append(humps | (letters & ~(letters << 1)), starts, start_count);
    append(humps | (letters << 1 & ~letters), ends, end_count);
  }

  std::uint64_t differences = 0;
  std::uint64_t previous = 0;
  bool has_repeat = false;
  for (std::size_t word = 0; word < start_count; ++word) {
    // The sixteenth letter of a longer word matches no slot.
    const Slot key = LoadPadded(text + starts[word],
                                std::min<std::size_t>(ends[word] - starts[word], kSlotBytes));
    const Slot& slot = slots_[PlaceOf(key)];
    differences |= (slot[0] ^ key[0]) | (slot[1] ^ key[1]);
    const std::uint64_t folded = key[0] | 0x2020202020202020;
    has_repeat |= folded == previous;
    previous = folded;
  }
  return differences == 0 && (!has_repeat || piece.region == Region::kCode);
}

}  // namespace nearmiss

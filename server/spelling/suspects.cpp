#include "server/spelling/suspects.h"

#include <bit>
#include <cstring>
#include <limits>
#include <utility>

#include "server/spelling/word_reader.h"

namespace nearmiss {
namespace {

constexpr int kSlotBits = 15;
constexpr std::size_t kSlotBytes = 16;
constexpr std::size_t kLongestSuspect = std::numeric_limits<decltype(Suspect::size)>::max();

// Sixteen bytes from its offset 16 - n on are a mask for the first n bytes of a slot.
constexpr std::array<unsigned char, 2 * kSlotBytes> kMaskBytes = [] {
  std::array<unsigned char, 2 * kSlotBytes> bytes{};
  for (std::size_t i = 0; i < kSlotBytes; ++i) bytes[i] = 0xFF;
  return bytes;
}();

constexpr auto kMattersBit =
    std::bit_cast<std::uint64_t>(std::array<unsigned char, 8>{0, 0, 0, 0, 0, 0, 0, 1});

bool IsInScope(Region region, Scope scope) {
  if (scope == Scope::kAll) return true;
  if (scope == Scope::kStrings) return region == Region::kString;
  return region == Region::kComment || region == Region::kProse;
}

}  // namespace

inline bool SuspectFinder::WordMatters(std::string_view word, const char* text_end,
                                       Matters matters) {
  if (word.size() >= kSlotBytes || static_cast<std::size_t>(text_end - word.data()) < kSlotBytes) {
    return matters(word);
  }
  // Reading past the word and masking costs no branch on its length.
  Slot key;
  Slot mask;
  std::memcpy(key.data(), word.data(), kSlotBytes);
  std::memcpy(mask.data(), &kMaskBytes[kSlotBytes - word.size()], kSlotBytes);
  key = {key[0] & mask[0], key[1] & mask[1]};
  const std::uint64_t hash = (key[0] ^ std::rotl(key[1], 29)) * 0x9E3779B97F4A7C15;
  Slot& slot = slots_[hash >> (64 - kSlotBits)];
  if (slot[0] != key[0] || (slot[1] & ~kMattersBit) != key[1]) {
    slot = {key[0], key[1] | (matters(word) ? kMattersBit : 0)};
  }
  return (slot[1] & kMattersBit) != 0;
}

Findings SuspectFinder::Find(std::string_view text, const FileType& type, Scope scope,
                             LexState& state, Matters matters, const std::stop_token& stop) {
  slots_.resize(std::size_t{1} << kSlotBits);
  Findings findings;
  WordReader reader(type, state);
  for (std::size_t begin = 0; begin < text.size() && !stop.stop_requested();) {
    const std::size_t end = FindLineEnd(text, begin);
    const std::string_view line = Span{begin, end}.In(text);
    Span previous;
    reader.ReadLine(line, [&](const Occurrence& occurrence, const Piece& piece) {
      const Span span = occurrence.span;
      const bool may_repeat = std::exchange(previous, span).size() == span.size();
      if (span.size() > kLongestSuspect || !IsInScope(piece.region, scope)) return;
      const std::string_view word(line.data() + span.begin, span.size());
      if (WordMatters(word, text.data() + text.size(), matters) ||
          (may_repeat && piece.region != Region::kCode && IsDoubled(occurrence))) {
        findings.suspects.push_back(
            {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(line.size()),
             static_cast<std::uint32_t>(span.begin), static_cast<std::uint8_t>(span.size()),
             piece.region, occurrence.in_compound, piece.is_sample});
      }
    });
    FindDirectives(line, begin, type, reader.pieces(), findings.directives);
    begin = SkipLineEnd(text, end);
  }
  state = reader.state();
  return findings;
}

}  // namespace nearmiss

#include "dictionaries/lexicon/byte_table.h"

#include <xxhash.h>

namespace nearmiss::dictionaries {
namespace {

constexpr std::uint32_t kByteBits = 0xFF;

struct Slot {
  std::size_t index;  // Holds the key, or is empty.
  std::uint32_t fingerprint;
};

Slot FindSlot(std::span<const std::uint32_t> slots, std::string_view key) {
  const std::uint64_t hash = XXH3_64bits(key.data(), key.size());
  const std::uint32_t fingerprint = static_cast<std::uint32_t>(hash) & ~kByteBits;
  std::size_t index = ((hash >> 32) * slots.size()) >> 32;
  while (slots[index] != 0 && (slots[index] & ~kByteBits) != fingerprint) {
    if (++index == slots.size()) index = 0;
  }
  return {index, fingerprint};
}

}  // namespace

std::uint8_t FindByte(std::span<const std::uint32_t> slots, std::string_view key) {
  return slots[FindSlot(slots, key).index] & kByteBits;
}

void ByteTableBuilder::Or(std::string_view key, std::uint8_t bits) {
  const Slot slot = FindSlot(slots_, key);
  if (bits != 0) slots_[slot.index] |= slot.fingerprint | bits;
}

}  // namespace nearmiss::dictionaries

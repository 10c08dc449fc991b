#pragma once
#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <array>
#include "core/index/flat_suffix_tree.h"

// A hash table of the numbers of a flat tree's strings. It answers as FindString does, with one
// read from memory in place of one for each node on the way. It is used where it lies.
namespace nearmiss {

// The same on every machine and in every run.
inline std::uint64_t StableHash(std::string_view text) {
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  const auto* bytes = reinterpret_cast<const unsigned char*>(text.data());
  const auto four_at = [&](std::size_t at) -> std::uint64_t {
    return bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 |
           static_cast<std::uint32_t>(bytes[at + 3]) << 24;
  };
  const auto mix = [](std::uint64_t hash, std::uint64_t more) {
    hash = (hash ^ more) * kGoldenRatio;
    return hash ^ hash >> 29;
  };
  const std::size_t size = text.size();
  std::uint64_t hash = size * kGoldenRatio;
  std::size_t at = 0;
  for (; at + 8 < size; at += 8) hash = mix(hash, four_at(at) | four_at(at + 4) << 32);
  if (size >= 4) {
    hash = mix(hash, four_at(at + 4 <= size ? at : size - 4) | four_at(size - 4) << 32);
  } else if (size > 0) {
    hash = mix(hash, bytes[0] | bytes[size / 2] << 8 | bytes[size - 1] << 16);
  }
  return mix(hash, 0);
}

namespace internal {

inline constexpr std::uint64_t kLookupBase = 0xD6E8FEB86659FD93;

// The bytes as the digits of a number, so that the sum of two joined strings follows from theirs.
// It starts from the sum of the bytes before them.
inline std::uint64_t SumOfBytes(std::string_view bytes, std::uint64_t sum = 0) {
  for (const char byte : bytes) sum = sum * kLookupBase + static_cast<unsigned char>(byte);
  return sum;
}

// A power of two of slots, then a Bloom filter that turns away most absent strings. A slot is two
// words: a string's number plus one, and in all their other bits the string's hash.
class LookupTable {
 public:
  static constexpr std::size_t kSlotsPerFilterWord = 2;
  // The filter also holds what is left of each string after its first 1, 2 and 3 characters.
  static constexpr std::size_t kLongestHead = 3;

  using Slot = std::array<std::uint32_t, 2>;

  static constexpr std::size_t WordsFor(std::size_t slots) {
    return 2 * slots + slots / kSlotsPerFilterWord;
  }

  explicit LookupTable(std::span<const std::uint32_t> words)
      : words_(words.data()), mask_(std::bit_floor(words.size()) / 2 - 1) {}

  static std::uint64_t Hash(std::uint64_t sum) { return (sum ^ sum >> 32) * kGoldenRatio; }
  // `head` characters come before the tail, and the last of them is ASCII or not.
  static std::uint64_t HashOfTail(std::size_t head, bool is_ascii, std::uint64_t sum) {
    return Hash(sum + (2 * head + (is_ascii ? 1 : 0)) * kGoldenRatio);
  }

  // Is in the filter if two strings have that tail.
  static std::uint64_t HashOfSharedTail(std::uint64_t hash_of_tail) { return Hash(hash_of_tail); }

  [[nodiscard]] std::uint32_t FirstSlot(std::uint64_t hash) const { return hash >> 32 & mask_; }
  [[nodiscard]] std::uint32_t NextSlot(std::uint32_t slot) const { return (slot + 1) & mask_; }
  [[nodiscard]] Slot SlotFor(std::uint64_t hash, std::uint32_t number) const {
    return {(static_cast<std::uint32_t>(hash >> 32) & ~mask_) | (number + 1),
            static_cast<std::uint32_t>(hash)};
  }

  [[nodiscard]] std::size_t FilterWord(std::uint64_t hash) const {
    return 2 * (std::size_t{mask_} + 1) + FirstSlot(hash) / kSlotsPerFilterWord;
  }
  static std::uint32_t FilterBits(std::uint64_t hash) {
    return 1U << (hash >> 27 & 31) | 1U << (hash >> 22 & 31);
  }
  [[nodiscard]] bool MayHold(std::uint64_t hash) const {
    return (~words_[FilterWord(hash)] & FilterBits(hash)) == 0;
  }

  void PrefetchFilter(std::uint64_t hash) const { __builtin_prefetch(&words_[FilterWord(hash)]); }
  void PrefetchSlot(std::uint64_t hash) const {
    __builtin_prefetch(&words_[2 * std::size_t{FirstSlot(hash)}]);
  }

  [[nodiscard]] std::optional<std::uint32_t> Find(std::uint64_t hash) const {
    for (std::size_t at = FirstSlot(hash); words_[2 * at] != 0; at = NextSlot(at)) {
      const std::uint32_t number = (words_[2 * at] & mask_) - 1;
      const Slot wanted = SlotFor(hash, number);
      if (words_[2 * at + 1] == wanted[1] && words_[2 * at] == wanted[0]) return number;
    }
    return std::nullopt;
  }

 private:
  static constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;

  const std::uint32_t* words_;
  std::uint32_t mask_;
};

}  // namespace internal

// The strings must differ, and be fewer than 2^30.
std::vector<std::uint32_t> BuildStringLookup(std::span<const std::string_view> strings);

// `lookup` was built from the tree's strings. It compares hashes and not the strings, so it takes
// an absent key for a present one about once in 2^43 look-ups among a million strings.
inline std::optional<std::uint32_t> LookUpString(const FlatSuffixTree& tree,
                                                 std::span<const std::uint32_t> lookup,
                                                 std::string_view key) {
  const internal::LookupTable table(lookup);
  const std::uint64_t hash = internal::LookupTable::Hash(internal::SumOfBytes(key));
  table.PrefetchSlot(hash);
  const std::optional<std::uint32_t> number = table.MayHold(hash) ? table.Find(hash) : std::nullopt;
  return number < tree.size() ? number : std::nullopt;
}

// Whether the sizes fit together.
inline bool IsStringLookupFor(const FlatSuffixTree& tree, std::span<const std::uint32_t> lookup) {
  const std::size_t slots = std::bit_floor(lookup.size()) / 2;
  return slots > tree.size() && slots >= internal::LookupTable::kSlotsPerFilterWord &&
         lookup.size() == internal::LookupTable::WordsFor(slots);
}

}  // namespace nearmiss

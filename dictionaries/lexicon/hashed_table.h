#pragma once
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "core/index/string_lookup.h"

namespace nearmiss::dictionaries {

// A hash table from strings to small numbers, used where it lies. A slot holds a value and, in its
// other bits, part of the string's hash in place of the string. So an absent string seems present
// about once in ten million look-ups with 24 such bits, and once in a billion with 32.
template <typename Slot, typename Value>
class HashedTable {
 public:
  HashedTable() = default;
  explicit HashedTable(std::span<const Slot> slots) : slots_(slots) {}

  // 0 if the key is absent.
  [[nodiscard]] Value Find(std::string_view key) const {
    return static_cast<Value>(slots_[PlaceOf(slots_, key).index]);
  }

  class Builder {
   public:
    explicit Builder(std::size_t max_keys) : slots_(max_keys + max_keys / 2 + 1) {}

    // Sets these bits of the key's value.
    void Or(std::string_view key, Value bits) {
      const Place place = PlaceOf(slots_, key);
      if (bits != 0) slots_[place.index] |= place.fingerprint | bits;
    }

    [[nodiscard]] const std::vector<Slot>& slots() const { return slots_; }

   private:
    std::vector<Slot> slots_;
  };

 private:
  static constexpr int kValueBits = 8 * sizeof(Value);

  struct Place {
    std::size_t index;  // Holds the key, or is empty.
    Slot fingerprint;
  };

  static Place PlaceOf(std::span<const Slot> slots, std::string_view key) {
    const std::uint64_t hash = StableHash(key);
    const auto fingerprint = static_cast<Slot>(hash << kValueBits);
    std::size_t index = ((hash >> 32) * slots.size()) >> 32;
    while (slots[index] != 0 && (slots[index] ^ fingerprint) >> kValueBits != 0) {
      if (++index == slots.size()) index = 0;
    }
    return {index, fingerprint};
  }

  std::span<const Slot> slots_;
};

using ByteTable = HashedTable<std::uint32_t, std::uint8_t>;
using NumberTable = HashedTable<std::uint64_t, std::uint32_t>;

}  // namespace nearmiss::dictionaries

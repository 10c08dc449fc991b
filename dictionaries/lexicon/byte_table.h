#pragma once
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

// A hash table from strings to a byte, in 4 bytes a slot. It holds 24 bits of each string's hash in
// place of the string, so about one absent string in ten million seems present.
namespace nearmiss::dictionaries {

// 0 if the key is absent.
std::uint8_t FindByte(std::span<const std::uint32_t> slots, std::string_view key);

class ByteTableBuilder {
 public:
  explicit ByteTableBuilder(std::size_t max_keys) : slots_(max_keys + max_keys / 2 + 1) {}

  // Sets these bits of the key's byte.
  void Or(std::string_view key, std::uint8_t bits);

  [[nodiscard]] const std::vector<std::uint32_t>& slots() const { return slots_; }

 private:
  std::vector<std::uint32_t> slots_;
};

}  // namespace nearmiss::dictionaries

#pragma once
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace nearmiss {

// Numbers distinct strings in the order in which they first come. Indexing does this for every word
// of a workspace, so a slot holds the first 8 bytes of its term and most look-ups touch nothing
// else.
class TermTable {
 public:
  // A new term gets the number size(). Terms hold no NUL.
  std::uint32_t Intern(std::string_view term) {
    const std::uint64_t head = Head(term);
    for (std::size_t i = Hash(head, term) >> shift_;; i = (i + 1) & (slots_.size() - 1)) {
      const Slot& slot = slots_[i];
      if (slot.number == kFree) return Insert(i, head, term);
      if (slot.head == head && slot.size == term.size() &&
          (term.size() <= sizeof head || Term(slot.number) == term)) {
        return slot.number;
      }
    }
  }

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] std::size_t text_bytes() const { return text_.size(); }
  [[nodiscard]] std::string_view Term(std::uint32_t number) const {
    return {&text_[starts_[number]], starts_[number + 1] - starts_[number]};
  }

  // Frees the memory that only Intern needs. It must not be called afterwards.
  void Freeze() { slots_ = std::vector<Slot>(); }

 private:
  static constexpr std::uint32_t kFree = UINT32_MAX;
  static constexpr int kFirstBits = 8;

  struct Slot {
    std::uint64_t head = 0;
    std::uint32_t size = 0;
    std::uint32_t number = kFree;
  };

  static std::uint64_t FourBytes(const char* at) {
    const auto* bytes = reinterpret_cast<const unsigned char*>(at);
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | static_cast<std::uint32_t>(bytes[3]) << 24;
  }

  // Tells apart all terms of one size up to 8 bytes.
  static std::uint64_t Head(std::string_view term) {
    const std::size_t size = term.size() < 8 ? term.size() : 8;
    if (size >= 4) return FourBytes(&term[0]) | FourBytes(&term[size - 4]) << 32;
    if (size == 0) return 0;
    const auto* bytes = reinterpret_cast<const unsigned char*>(term.data());
    return bytes[0] | bytes[size / 2] << 8 | bytes[size - 1] << 16;
  }

  static std::uint64_t Hash(std::uint64_t head, std::string_view term) {
    constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
    std::uint64_t hash = (head ^ (head >> 29) ^ term.size()) * kGoldenRatio;
    for (std::size_t at = 8; at < term.size(); at += 8) {
      hash = (hash ^ (hash >> 29) ^ Head(term.substr(at))) * kGoldenRatio;
    }
    return hash;
  }

  std::uint32_t Insert(std::size_t slot, std::uint64_t head, std::string_view term);

  std::vector<Slot> slots_ = std::vector<Slot>(std::size_t{1} << kFirstBits);
  int shift_ = 64 - kFirstBits;
  std::string text_;
  std::vector<std::size_t> starts_{0};
};

}  // namespace nearmiss

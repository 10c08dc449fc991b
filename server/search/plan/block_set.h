#pragma once
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace nearmiss::search {

// A set of the blocks of one segment, a bit each.
class BlockSet {
 public:
  explicit BlockSet(std::size_t blocks) : blocks_(blocks), words_((blocks + 63) / 64) {}

  static BlockSet All(std::size_t blocks) {
    BlockSet all(blocks);
    all.words_.assign(all.words_.size(), ~std::uint64_t{0});
    if (blocks % 64 != 0) all.words_.back() >>= 64 - blocks % 64;
    return all;
  }

  void Add(std::size_t block) { words_[block / 64] |= std::uint64_t{1} << (block % 64); }
  [[nodiscard]] bool Has(std::size_t block) const {
    return ((words_[block / 64] >> (block % 64)) & 1) != 0;
  }

  [[nodiscard]] std::size_t Count() const {
    std::size_t count = 0;
    for (const std::uint64_t word : words_) count += word != 0 ? std::popcount(word) : 0;
    return count;
  }

  // The first member at or after `block`, else end().
  [[nodiscard]] std::size_t Next(std::size_t block) const {
    for (; block < blocks_; block = block / 64 * 64 + 64) {
      if (const std::uint64_t bits = words_[block / 64] >> (block % 64))
        return block + std::countr_zero(bits);
    }
    return blocks_;
  }
  [[nodiscard]] std::size_t end() const { return blocks_; }

  [[nodiscard]] std::vector<std::uint64_t>& words() { return words_; }
  [[nodiscard]] const std::vector<std::uint64_t>& words() const { return words_; }

 private:
  std::size_t blocks_;
  std::vector<std::uint64_t> words_;
};

}  // namespace nearmiss::search

#pragma once
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"

namespace nearmiss {

// Ferragina and Manzini's index, which extends a string to the left without reading the text. The
// Burrows-Wheeler transform is kept as a wavelet matrix, so a step takes O(log s) time for a text
// of s different characters, in any script.
class FmIndex {
 public:
  // The sorted suffixes that start with one string.
  struct Range {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };

  // The text has at most kMaxSortedCharacters.
  explicit FmIndex(std::u32string_view text);

  // The range of the empty string.
  [[nodiscard]] Range All() const { return {0, static_cast<std::uint32_t>(starts_.size())}; }

  // Calls visit(c, the range of c + string) for each character c that precedes the range's string
  // somewhere.
  void ForEachExtension(Range range, absl::FunctionRef<void(char32_t, Range)> visit) const {
    Split(range, 0, 0, visit);
  }

  // Where in the text a suffix of a range starts.
  [[nodiscard]] std::size_t StartOf(std::uint32_t suffix) const { return starts_[suffix]; }

 private:
  // One bit of every symbol, in the order that the levels above leave them in.
  class Level {
   public:
    // Also moves the symbols that have the bit behind those that lack it.
    Level(std::vector<std::uint32_t>& symbols, std::uint32_t bit);

    [[nodiscard]] std::uint32_t OnesBefore(std::uint32_t position) const;
    [[nodiscard]] std::uint32_t zeros() const { return zeros_; }

   private:
    struct Block {
      std::uint32_t bits = 0;
      std::uint32_t ones_before = 0;
    };
    std::vector<Block> blocks_;
    std::uint32_t zeros_ = 0;
  };

  void Split(Range range, std::size_t level, std::uint32_t symbol,
             absl::FunctionRef<void(char32_t, Range)> visit) const;

  std::vector<std::uint32_t> starts_;
  std::vector<char32_t> alphabet_;  // By symbol. Symbol 0 stands before the text.
  std::vector<Level> levels_;       // From the lowest bit up, which leaves the symbols sorted.
};

}  // namespace nearmiss

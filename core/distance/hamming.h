#pragma once
#include <cstddef>
#include <string_view>

namespace nearmiss {

struct HammingWindow {
  std::size_t begin = 0;
  std::size_t distance = 0;
};

// The first substring of `text` that differs from `pattern` in the fewest positions. The text must
// be at least as long as the pattern; at equal lengths this is their Hamming distance.
// O(|pattern| * (|text| - |pattern| + 1)) time.
HammingWindow BestHammingWindow(std::u32string_view pattern, std::u32string_view text);

}  // namespace nearmiss

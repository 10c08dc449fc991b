#include "core/distance/hamming.h"

namespace nearmiss {

HammingWindow BestHammingWindow(std::u32string_view pattern, std::u32string_view text) {
  HammingWindow best{.distance = pattern.size()};
  for (std::size_t begin = 0; begin + pattern.size() <= text.size(); ++begin) {
    std::size_t distance = 0;
    for (std::size_t i = 0; i < pattern.size() && distance < best.distance; ++i) {
      distance += pattern[i] == text[begin + i] ? 0 : 1;
    }
    if (distance < best.distance) best = {begin, distance};
  }
  return best;
}

}  // namespace nearmiss

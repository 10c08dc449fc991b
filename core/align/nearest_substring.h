#pragma once
#include <cstddef>
#include <string_view>

#include "core/text/span.h"

namespace nearmiss {

struct NearestSubstring {
  Span span;
  std::size_t distance = 0;
};

// Of the substrings of `text` at the least distance from a non-empty `pattern`, the longest of
// those that end first. Levenshtein's distance, or with `swaps` OSA. O(|text| * ceil(|pattern| /
// 64)) time.
NearestSubstring FindNearestSubstring(std::u32string_view pattern, std::u32string_view text,
                                      bool swaps);

}  // namespace nearmiss

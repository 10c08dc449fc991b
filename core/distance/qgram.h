#pragma once
#include <cstddef>
#include <string_view>

#include "core/distance/unit_edits.h"

namespace nearmiss {

// Over all strings of `q` > 0 characters, the sum of the differences between their numbers of
// occurrences in `a` and in `b`. O(q * (|a| + |b|)) time.
std::size_t QgramDistance(std::u32string_view a, std::u32string_view b, std::size_t q);

// No more than the edit distance, since one edit changes few q-grams. O(|a| + |b|) time.
std::size_t QgramLowerBound(std::u32string_view a, std::u32string_view b, UnitEdits edits);

}  // namespace nearmiss

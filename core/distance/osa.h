#pragma once
#include <cstddef>
#include <optional>
#include <string_view>

// Optimal string alignment: an insertion, a deletion, a substitution and a swap of neighbours each
// cost 1, and no character is edited twice. It does not obey the triangle inequality.
namespace nearmiss {

// O(|a| * ceil(|b| / 64)) time, O(|b|) space for a fixed alphabet.
std::size_t OsaDistance(std::u32string_view a, std::u32string_view b);

// The distance, if it is at most `bound`. O(bound * |a|) time.
std::optional<std::size_t> OsaDistanceWithin(std::u32string_view a, std::u32string_view b,
                                             std::size_t bound);

}  // namespace nearmiss

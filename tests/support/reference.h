#pragma once
#include <cstddef>
#include <optional>
#include <string_view>

#include "core/scan/pattern.h"

// Plain tables that the fast code is judged by.
namespace nearmiss::testing {

inline constexpr std::size_t kNoAlignment = 1'000'000;

// kNoAlignment if the metric cannot turn one into the other.
std::size_t ReferenceDistance(std::u32string_view a, std::u32string_view b,
                              SearchMetric metric = SearchMetric::kOsa);

// The least distance from the pattern to a substring of the line, if it is within the bound.
std::optional<std::size_t> ReferenceLineDistance(const Pattern& pattern, std::string_view line);

}  // namespace nearmiss::testing

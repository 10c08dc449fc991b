#pragma once
#include <cstddef>
#include <string>

#include "core/scan/pattern.h"

namespace nearmiss {

struct NormalPattern {
  [[nodiscard]] bool has_gaps() const { return metric != SearchMetric::kHamming; }
  [[nodiscard]] bool has_substitutions() const { return metric != SearchMetric::kIndel; }
  [[nodiscard]] bool has_swaps() const { return metric == SearchMetric::kOsa; }

  std::u32string characters;  // In normal form; not empty.
  std::size_t max_edits = 0;  // At most their number.
  SearchMetric metric = SearchMetric::kLevenshtein;
};

}  // namespace nearmiss

#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>

#include "core/scan/finders/normal_pattern.h"

namespace nearmiss {

// The recurrence of the table of a pattern (rows) and a text (columns), for every search metric.
// All values over the bound are too_far().
class ColumnRule {
 public:
  using Cell = std::uint32_t;

  struct Column {
    Cell* cells = nullptr;   // One more than the pattern has characters.
    char32_t character = 0;  // The text's.
  };

  explicit ColumnRule(const NormalPattern& pattern)
      : pattern_(pattern.characters),
        too_far_(pattern.max_edits + 1),
        gap_(pattern.has_gaps() ? 1 : too_far_),
        substitution_(pattern.has_substitutions() ? 1 : too_far_),
        swaps_(pattern.has_swaps()) {}

  [[nodiscard]] std::size_t last_row() const { return pattern_.size(); }
  [[nodiscard]] Cell too_far() const { return too_far_; }

  // The cell of the column before the text.
  [[nodiscard]] Cell FirstColumnAt(std::size_t row) const {
    return std::min<std::size_t>(row * gap_, too_far_);
  }

  // Computes rows `first` > 0 through `last` of `next`. `older` is null for the text's first
  // column.
  void Fill(const Cell* older, const Column& previous, const Column& next, std::size_t first,
            std::size_t last) const {
    const bool may_swap = swaps_ && older != nullptr;
    Cell above = next.cells[first - 1];
    for (std::size_t i = first; i <= last; ++i) {
      const Cell pair = pattern_[i - 1] == next.character ? 0 : substitution_;
      Cell cell = std::min({previous.cells[i - 1] + pair, previous.cells[i] + gap_, too_far_});
      if (may_swap && i > 1 && pattern_[i - 1] == previous.character &&
          pattern_[i - 2] == next.character) {
        cell = std::min(cell, older[i - 2] + 1);
      }
      next.cells[i] = above = std::min(cell, above + gap_);
    }
  }

 private:
  std::u32string pattern_;
  Cell too_far_;
  Cell gap_;
  Cell substitution_;
  bool swaps_;
};

}  // namespace nearmiss

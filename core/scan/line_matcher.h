#pragma once
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "core/distance/bit_column.h"
#include "core/scan/pattern.h"

namespace nearmiss {

// Gives one line's least distance and the span to show for it. Every search algorithm ends here, so
// all of them give the same records.
class LineMatcher {
 public:
  // Caches the span chosen for the last line, since lines with hits often look alike. It points
  // into that line.
  struct Precedent {
    std::string_view surroundings;  // All that the choice depended on.
    LineMatch match;                // Its span is in the surroundings.
  };

  // The pattern is not empty.
  explicit LineMatcher(const Pattern& pattern);

  // Of an ASCII line it reads only the `windows`, which are as LineFinder gives them.
  // O(n * ceil(m / 64)) time; O(n * m) on a line that matches, for whole words, Hamming and indel.
  [[nodiscard]] std::optional<LineMatch> Match(std::string_view line, std::span<const Span> windows,
                                               Precedent& precedent) const;

 private:
  // The pattern in one direction and case.
  struct Side {
    explicit Side(std::u32string text) : characters(std::move(text)), masks(characters) {}
    std::u32string characters;
    PositionMasks masks;
  };
  template <typename Char>
  class Attempt;

  Pattern pattern_;
  Side forward_;
  Side backward_;
  Side as_typed_;
};

}  // namespace nearmiss

#include "core/align/nearest_substring.h"

#include <algorithm>
#include <optional>
#include <string>

#include "core/distance/bit_column.h"
#include "core/scan/vector_scan.h"

namespace nearmiss {
namespace {

constexpr std::size_t kLeastStretch = std::size_t{1} << 15;

// Rules out stretches of text with the vector scan. That sees seven bits of each character and the
// start of the pattern, so it may pass too much, but never too little.
class StretchFilter {
 public:
  explicit StretchFilter(std::u32string_view pattern)
      : part_(pattern.substr(0, LanePattern::kMaxLength)) {
    for (char32_t& character : part_) character &= kAsciiBits;
  }

  bool MayHoldMatch(std::u32string_view text, std::size_t max_edits) {
    if (max_edits >= part_.size()) return true;
    if (!lanes_ || lanes_->max_edits != max_edits) lanes_.emplace(part_, max_edits, Case::kRespect);
    bytes_.resize(text.size());
    std::transform(text.begin(), text.end(), bytes_.begin(),
                   [](char32_t c) { return c & kAsciiBits; });
    ChunkMarks marks;
    for (std::string_view rest = bytes_; !rest.empty() && marks.empty();) {
      rest.remove_prefix(MarkChunks(*lanes_, rest, marks));
    }
    return !marks.empty();
  }

 private:
  static constexpr char32_t kAsciiBits = 0x7F;

  std::u32string part_;
  std::optional<LanePattern> lanes_;
  std::string bytes_;
};

// Leaves the span's start at 0.
NearestSubstring FindNearestEnd(std::u32string_view pattern, std::u32string_view text, bool swaps) {
  // The stretches overlap by the longest substring that can be nearest.
  const std::size_t overlap = 2 * pattern.size();
  const std::size_t step = std::max(kLeastStretch, 16 * overlap);
  const PositionMasks masks(pattern);
  StretchFilter filter(pattern);
  NearestSubstring best{{}, pattern.size()};
  for (std::size_t begin = 0; begin < text.size() && best.distance > 0; begin += step) {
    const std::u32string_view stretch = text.substr(begin, step + overlap);
    if (begin > 0 && !filter.MayHoldMatch(stretch, best.distance - 1)) continue;
    ForEachLastRowCell(
        masks, pattern.size(), swaps, TextStart::kAnywhere, stretch.size(),
        [&](std::size_t j) { return stretch[j]; },
        [&](std::size_t end, std::size_t distance) {
          if (distance < best.distance) best = {{0, begin + end}, distance};
          return best.distance > 0;
        });
  }
  return best;
}

}  // namespace

NearestSubstring FindNearestSubstring(std::u32string_view pattern, std::u32string_view text,
                                      bool swaps) {
  NearestSubstring best = FindNearestEnd(pattern, text, swaps);
  const std::size_t end = best.span.end;
  ForEachLastRowCell(
      PositionMasks(std::u32string(pattern.rbegin(), pattern.rend())), pattern.size(), swaps,
      TextStart::kFirstCharacter, std::min(end, pattern.size() + best.distance),
      [&](std::size_t j) { return text[end - 1 - j]; },
      [&](std::size_t length, std::size_t distance) {
        if (distance == best.distance) best.span.begin = end - length;
        return true;
      });
  return best;
}

}  // namespace nearmiss

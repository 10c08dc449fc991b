#include "core/distance/bit_column.h"

namespace nearmiss {

PositionMasks::PositionMasks(std::u32string_view pattern, std::size_t shift, std::size_t padding)
    : words_((shift + pattern.size() + padding) / 64 + 1), masks_(words_) {
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    std::uint32_t& offset = pattern[i] < ascii_.size() ? ascii_[pattern[i]] : others_[pattern[i]];
    if (offset == 0) {
      offset = masks_.size();
      masks_.resize(masks_.size() + words_);
    }
    masks_[offset + (i + shift) / 64] |= std::uint64_t{1} << ((i + shift) % 64);
  }
}

std::uint32_t PositionMasks::OffsetOfNonAscii(char32_t character) const {
  const auto found = others_.find(character);
  return found == others_.end() ? 0 : found->second;
}

}  // namespace nearmiss

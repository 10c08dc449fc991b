#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/distance/bit_column.h"

namespace nearmiss {

// The band of the edit-distance table between a pattern and a text that grows and shrinks at its
// end, as in a walk through a tree. `length` is always the number of text characters read so far.
//
// For each length it keeps one word for each number of edits e. Bit b of it says that the first
// length + b - max_edits characters of the pattern are within e edits of the text.
class EditAutomaton {
 public:
  static constexpr std::size_t kMaxEdits = 31;

  EditAutomaton(std::u32string_view pattern, std::size_t max_edits, bool swaps)
      : masks_(pattern, max_edits, max_edits + 128),
        last_length_(pattern.size() + max_edits),
        max_edits_(max_edits),
        swaps_(swaps),
        rows_((last_length_ + 2) * (max_edits + 1)),
        equal_(last_length_ + 2) {
    for (std::size_t e = 0; e <= max_edits; ++e)
      rows_[e] = (LowBits(e) << max_edits) & InPattern(0);
  }

  // A quick test that passes every character with which Read could succeed.
  [[nodiscard]] bool MayRead(std::size_t length, char32_t character) const {
    if (max_edits_ == 0) return (Equal(length, character) & 1) != 0;
    const std::uint64_t* row = Row(length);
    if (row[max_edits_ - 1] != 0) return true;
    const std::uint64_t may_swap = length > 0 ? Row(length - 1)[max_edits_ - 1] >> 1 : 0;
    return (Equal(length, character) & (row[max_edits_] | may_swap)) != 0;
  }

  // Puts `character` after the first `length` ones. False if no cell is then within the bound.
  // With `must_match`, only alignments in which it equals its partner are kept.
  bool Read(std::size_t length, char32_t character, bool must_match = false) {
    if (length == last_length_) return false;
    const std::uint64_t* row = Row(length);
    std::uint64_t* next = &rows_[(length + 1) * (max_edits_ + 1)];
    const std::uint64_t equal = equal_[length] = Equal(length, character);
    const std::uint64_t swapped =
        swaps_ && length > 0 ? (equal << 1) & (equal_[length - 1] >> 1) : 0;
    const std::uint64_t* older = length > 0 ? Row(length - 1) : row;
    const std::uint64_t in_pattern = InPattern(length + 1);
    next[0] = row[0] & equal;
    for (std::size_t e = 1; e <= max_edits_; ++e) {
      const std::uint64_t substituted_or_inserted = must_match ? 0 : row[e - 1] | (row[e - 1] >> 1);
      next[e] = ((row[e] & equal) | substituted_or_inserted | (next[e - 1] << 1) |
                 (older[e - 1] & swapped)) &
                in_pattern;
    }
    return next[max_edits_] != 0;
  }

  // The distance between the whole pattern and the text, if it is within the bound.
  [[nodiscard]] std::optional<std::size_t> Distance(std::size_t length) const {
    const std::size_t bit = last_length_ - length;
    if (bit > 2 * max_edits_ || ((Row(length)[max_edits_] >> bit) & 1) == 0) return std::nullopt;
    std::size_t edits = 0;
    while (((Row(length)[edits] >> bit) & 1) == 0) ++edits;
    return edits;
  }

 private:
  // Bits 0 through `last`.
  static std::uint64_t LowBits(std::size_t last) {
    return last >= 63 ? ~std::uint64_t{0} : (std::uint64_t{2} << last) - 1;
  }

  [[nodiscard]] std::uint64_t InPattern(std::size_t length) const {
    return LowBits(last_length_ - length);
  }
  [[nodiscard]] const std::uint64_t* Row(std::size_t length) const {
    return &rows_[length * (max_edits_ + 1)];
  }

  [[nodiscard]] std::uint64_t Equal(std::size_t length, char32_t character) const {
    const std::uint64_t* words = masks_.Of(character) + length / 64;
    const std::size_t shift = length % 64;
    return (words[0] >> shift) | ((words[1] << 1) << (63 - shift));
  }

  PositionMasks masks_;
  std::size_t last_length_;
  std::size_t max_edits_;
  bool swaps_;
  std::vector<std::uint64_t> rows_;
  std::vector<std::uint64_t> equal_;
};

}  // namespace nearmiss

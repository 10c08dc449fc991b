#pragma once
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"

namespace nearmiss {

// For each character, the bit set of the positions at which a pattern holds it.
class PositionMasks {
 public:
  // Position i becomes bit i + `shift`. `padding` zero bits follow the last one.
  explicit PositionMasks(std::u32string_view pattern, std::size_t shift = 0,
                         std::size_t padding = 0);

  [[nodiscard]] std::size_t words() const { return words_; }

  // Points to words() words, lowest positions first.
  [[nodiscard]] const std::uint64_t* Of(char32_t character) const {
    return &masks_[character < ascii_.size() ? ascii_[character] : OffsetOfNonAscii(character)];
  }

 private:
  [[nodiscard]] std::uint32_t OffsetOfNonAscii(char32_t character) const;

  std::size_t words_;
  std::vector<std::uint64_t> masks_;  // Starts with the empty mask.
  std::array<std::uint32_t, 128> ascii_{};
  absl::flat_hash_map<char32_t, std::uint32_t> others_;
};

// 64 rows of a column of the edit-distance table, kept as the differences between neighbouring
// cells: Myers's bit-vector algorithm, with Hyyrö's term for swaps.
struct BitColumn {
  // What a word hands to the word below it. `rise` and `fall` give the horizontal difference.
  struct Carry {
    std::uint64_t rise = 0;
    std::uint64_t fall = 0;
    std::uint64_t swap = 0;
  };

  // Moves one column right, onto a character that the pattern holds at `equal`. `carry` comes in
  // from the row above the word and goes out for the word's row `last_row`.
  void Advance(std::uint64_t equal, bool swaps, Carry& carry, unsigned last_row = 63) {
    const std::uint64_t may_swap = swaps ? ~same_diagonal & equal : 0;
    const std::uint64_t swapped = ((may_swap << 1) | carry.swap) & previous_equal;
    previous_equal = equal;
    equal |= carry.fall;
    same_diagonal = (((equal & rises) + rises) ^ rises) | equal | falls | swapped;
    const std::uint64_t rises_right = falls | ~(same_diagonal | rises);
    const std::uint64_t falls_right = rises & same_diagonal;
    const std::uint64_t rises_above = (rises_right << 1) | carry.rise;
    rises = (falls_right << 1) | carry.fall | ~(same_diagonal | rises_above);
    falls = rises_above & same_diagonal;
    carry = {(rises_right >> last_row) & 1, (falls_right >> last_row) & 1, may_swap >> 63};
  }

  std::uint64_t rises = ~std::uint64_t{0};
  std::uint64_t falls = 0;
  std::uint64_t same_diagonal = 0;
  std::uint64_t previous_equal = 0;
};

// Where an alignment may start in the text.
enum class TextStart { kFirstCharacter, kAnywhere };

// Calls visit(j, distance) with the last row of the table of a pattern of `length` > 0 against each
// non-empty prefix j of a text of `count` characters, until it returns false. character_at(i) gives
// the text. O(count * ceil(length / 64)) time.
template <typename CharacterAt, typename Visit>
void ForEachLastRowCell(const PositionMasks& masks, std::size_t length, bool swaps, TextStart start,
                        std::size_t count, CharacterAt character_at, Visit visit) {
  const std::size_t full_words = (length - 1) / 64;
  const unsigned last_row = (length - 1) % 64;
  const auto run = [&](auto upper) {
    BitColumn last;
    std::size_t distance = length;
    for (std::size_t i = 0; i < count; ++i) {
      const std::uint64_t* equal = masks.Of(character_at(i));
      BitColumn::Carry carry{.rise = start == TextStart::kFirstCharacter ? 1U : 0U};
      for (BitColumn& column : upper) column.Advance(*equal++, swaps, carry);
      last.Advance(*equal, swaps, carry, last_row);
      distance += carry.rise - carry.fall;
      if (!visit(i + 1, distance)) return;
    }
  };
  // The usual pattern of one word gets a loop that stays in registers.
  if (full_words == 0) return run(std::array<BitColumn, 0>());
  run(std::vector<BitColumn>(full_words));
}

}  // namespace nearmiss

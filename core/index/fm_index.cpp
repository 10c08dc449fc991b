#include "core/index/fm_index.h"

#include <algorithm>
#include <bit>

#include "core/index/character_suffixes.h"

namespace nearmiss {

FmIndex::Level::Level(std::vector<std::uint32_t>& symbols, std::uint32_t bit)
    : blocks_(symbols.size() / 32 + 1) {
  std::vector<std::uint32_t> with_bit(symbols.size());
  std::uint32_t ones = 0;
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    const std::uint32_t symbol = symbols[i];
    const std::uint32_t is_set = (symbol >> bit) & 1;
    blocks_[i / 32].bits |= is_set << (i % 32);
    with_bit[ones] = symbols[i - ones] = symbol;
    ones += is_set;
    if (i % 32 == 31) blocks_[i / 32 + 1].ones_before = ones;
  }
  zeros_ = symbols.size() - ones;
  std::copy_n(with_bit.begin(), ones, symbols.begin() + zeros_);
}

std::uint32_t FmIndex::Level::OnesBefore(std::uint32_t position) const {
  const Block& block = blocks_[position / 32];
  return block.ones_before + std::popcount(block.bits & ((1U << (position % 32)) - 1));
}

FmIndex::FmIndex(std::u32string_view text) : starts_(SortedCharacterStarts(text)), alphabet_(1) {
  std::vector<std::uint32_t> symbol_of(text.empty() ? 0 : text[starts_.back()] + 1);
  for (const char32_t character : text) symbol_of[character] = 1;
  for (char32_t character = 0; character < symbol_of.size(); ++character) {
    if (symbol_of[character] == 0) continue;
    symbol_of[character] = alphabet_.size();
    alphabet_.push_back(character);
  }
  starts_.insert(starts_.begin(), text.size());  // The empty suffix.
  std::vector<std::uint32_t> transform(starts_.size());
  std::transform(starts_.begin(), starts_.end(), transform.begin(),
                 [&](std::uint32_t start) { return start == 0 ? 0 : symbol_of[text[start - 1]]; });
  for (std::uint32_t bit = 0; ((alphabet_.size() - 1) >> bit) != 0; ++bit) {
    levels_.emplace_back(transform, bit);
  }
}

// The levels together are a stable sort of the transform, which is just what leads from a suffix to
// the one that starts a character earlier.
void FmIndex::Split(Range range, std::size_t level, std::uint32_t symbol,
                    absl::FunctionRef<void(char32_t, Range)> visit) const {
  if (range.begin == range.end) return;
  if (level == levels_.size()) {
    if (symbol != 0) visit(alphabet_[symbol], range);
    return;
  }
  const Level& bits = levels_[level];
  const Range ones{bits.OnesBefore(range.begin), bits.OnesBefore(range.end)};
  Split({range.begin - ones.begin, range.end - ones.end}, level + 1, symbol, visit);
  Split({bits.zeros() + ones.begin, bits.zeros() + ones.end}, level + 1, symbol | (1U << level),
        visit);
}

}  // namespace nearmiss

#include <cstdint>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "core/distance/bit_column.h"
#include "core/scan/finders/scanners.h"

namespace nearmiss {
namespace {

// Word `word` of a bit vector that is moved up by `distance`.
std::uint64_t Shifted(const std::uint64_t* bits, std::size_t word, unsigned distance = 1) {
  return (bits[word] << distance) | (word > 0 ? bits[word - 1] >> (64 - distance) : 0);
}

// Bit i of automaton e says that the pattern's first i characters end here within e edits.
class ShiftAndScanner final : public Scanner {
 public:
  explicit ShiftAndScanner(NormalPattern pattern)
      : pattern_(std::move(pattern)), masks_(pattern_.characters, /*shift=*/1) {}

  void ForEachEnd(std::u32string_view text,
                  absl::FunctionRef<bool(std::size_t)> visit) const override {
    if (masks_.words() == 1) {
      Scan(text, std::integral_constant<std::size_t, 1>(), visit);
    } else {
      Scan(text, masks_.words(), visit);
    }
  }

 private:
  // The automata after one character of the text.
  struct Step {
    std::uint64_t* states;
    const std::uint64_t* equal;
  };

  template <typename Count>
  void Scan(std::u32string_view text, Count words,
            absl::FunctionRef<bool(std::size_t)> visit) const {
    const std::size_t m = pattern_.characters.size();
    const std::size_t k = pattern_.max_edits;
    const std::size_t size = (k + 1) * words;
    absl::InlinedVector<std::uint64_t, 48> storage(3 * size);
    Step older{storage.data(), storage.data()};
    Step previous{older.states + size, older.equal};
    Step step{previous.states + size, older.equal};
    for (std::size_t e = 0; e <= k; ++e) {
      for (std::size_t i = 0; i <= (pattern_.has_gaps() ? e : 0); ++i) {
        step.states[e * words + i / 64] |= std::uint64_t{1} << (i % 64);
      }
    }
    for (std::size_t end = 0;; ++end) {
      if (((step.states[k * words + m / 64] >> (m % 64)) & 1) != 0 && !visit(end)) return;
      if (end == text.size()) return;
      older = std::exchange(previous, std::exchange(step, {older.states, masks_.Of(text[end])}));
      Advance(older, previous, step, words);
    }
  }

  template <typename Count>
  void Advance(const Step& older, const Step& previous, const Step& next, Count words) const {
    const NormalPattern& rules = pattern_;
    for (std::size_t e = 0, last = rules.max_edits; e <= last; ++e) {
      for (std::size_t word = 0; word < words; ++word) {
        std::uint64_t states =
            (Shifted(previous.states + e * words, word) & next.equal[word]) | (word == 0 ? 1 : 0);
        if (e > 0) {
          const std::size_t fewer = (e - 1) * words;
          if (rules.has_substitutions()) states |= Shifted(previous.states + fewer, word);
          if (rules.has_gaps()) {
            states |= previous.states[fewer + word] | Shifted(next.states + fewer, word);
          }
          if (rules.has_swaps()) {
            states |= Shifted(older.states + fewer, word, 2) & Shifted(next.equal, word) &
                      previous.equal[word];
          }
        }
        next.states[e * words + word] = states;
      }
    }
  }

  NormalPattern pattern_;
  PositionMasks masks_;
};

}  // namespace

std::unique_ptr<const Scanner> MakeShiftAndScanner(const NormalPattern& pattern) {
  return std::make_unique<ShiftAndScanner>(pattern);
}

}  // namespace nearmiss

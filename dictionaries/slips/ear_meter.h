#pragma once
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "dictionaries/lexicon/phonemes.h"

namespace nearmiss::dictionaries {

// Measures how odd one key is as a way to write each of many pronunciations: minus the logarithm of
// the chance, where the plainest spelling of each sound costs nothing.
class EarMeter {
 public:
  explicit EarMeter(std::string_view typed);

  [[nodiscard]] float Cost(std::string_view pronunciation) const;

 private:
  static constexpr std::size_t kMaxSpelling = 4;

  // One letter of the key. Costs are in tenths.
  struct Column {
    int silent_cost = 0;
    // Of writing each phoneme as the 1 to 4 letters that end here.
    std::array<std::array<std::uint8_t, kMaxSpelling>, kPhonemes.size()> spelling_costs;
  };

  std::vector<Column> columns_;
};

}  // namespace nearmiss::dictionaries

#pragma once
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace nearmiss::dictionaries {

// Measures how unlikely it is that someone who made a mistake typed one key for each of many
// others: minus the logarithm of the chance. A lost double letter costs about 2, a lost letter 4,
// and a far key 10.
class SlipMeter {
 public:
  // Longer keys are cut to this many characters.
  static constexpr std::size_t kMaxLetters = 64;

  explicit SlipMeter(std::string_view typed);

  // Of the cheapest series of edits of letters and of substrings.
  [[nodiscard]] float Cost(std::string_view meant) const;

 private:
  // A substring that may have been meant where a substring of the typed key ends.
  struct Substitute {
    std::uint32_t meant;  // Its last letter is the lowest byte.
    std::uint8_t meant_size;
    std::uint8_t typed_size;
    std::uint16_t cost;
  };
  // One letter of the typed key.
  struct Column {
    int add_cost = 0;
    std::uint32_t last_symbols = 0;  // Bit set of those in which its substitutes end.
    std::size_t substitutes_end = 0;
  };

  [[nodiscard]] int EditCost(std::string_view meant) const;

  std::string key_;
  std::string letters_;  // Between edges.
  std::vector<Column> columns_;
  std::vector<Substitute> substitutes_;
};

}  // namespace nearmiss::dictionaries

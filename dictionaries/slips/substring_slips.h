#pragma once
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/align/aho_corasick.h"

namespace nearmiss::dictionaries {

// Typing some letters, one to four, for what was meant.
struct SubstringSlip {
  std::string_view meant;
  std::string_view typed;
  int cost;
};

// Finds in one pass the slips that may lie behind a word.
class SubstringSlips {
 public:
  explicit SubstringSlips(std::vector<SubstringSlip> slips);

  // Calls visit(end, slip) for each slip whose typed side occurs in `letters`, by rising end.
  template <typename Visit>
  void ForEachIn(std::string_view letters, Visit visit) const {
    typed_sides_.ForEachOccurrence(letters, [&](std::size_t end, std::uint32_t side) {
      for (std::size_t s = starts_[side]; s < starts_[side + 1]; ++s) visit(end, slips_[s]);
    });
  }

 private:
  std::vector<std::u32string> GroupByTypedSide();

  std::vector<SubstringSlip> slips_;
  std::vector<std::size_t> starts_;  // Into slips_, by the typed side's number.
  AhoCorasick typed_sides_;
};

}  // namespace nearmiss::dictionaries

#pragma once
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/index/packed_arrays.h"
#include "dictionaries/compiler/sources.h"

namespace nearmiss::dictionaries {

// Minus the natural logarithm of a share, in kRarityUnit.
std::uint8_t StoredRarity(double share);

// How letters follow each other in some words.
class LetterCounts {
 public:
  LetterCounts();

  void Add(std::string_view key);
  // By the numbers of ForEachTrigram, the rarity of the third letter after the other two.
  [[nodiscard]] std::vector<std::uint8_t> TrigramRarities() const;

 private:
  std::vector<double> trigrams_;
  std::vector<double> after_two_;
  std::vector<double> bigrams_;
  std::vector<double> after_one_;
};

// Packs the members of OtherLanguages, from the rows of foreign.tsv.
void PackOtherLanguages(const std::vector<TableRow>& rows, ByteSink sink);

}  // namespace nearmiss::dictionaries

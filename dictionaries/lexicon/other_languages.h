#pragma once
#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "dictionaries/lexicon/hashed_table.h"

namespace nearmiss::dictionaries {

// Enough of the common languages in Latin letters to tell them from English: their commonest words,
// and how their letters follow each other. "Lorem ipsum" counts as Latin.
struct OtherLanguages {
  static constexpr std::size_t kCount = 32;

  // For each language, minus the logarithm of a word's share of its text, in kRarityUnit.
  using Rarities = std::array<std::int16_t, kCount>;

  // "de", and "German".
  [[nodiscard]] std::string_view CodeOf(std::size_t language) const;
  [[nodiscard]] std::string_view NameOf(std::size_t language) const;

  [[nodiscard]] Rarities RaritiesOf(std::string_view key) const;

  std::string_view titles;  // A line for each: "de German".
  // One bit for each language that has the word at all, and for each in which it is common.
  NumberTable seen_words;
  NumberTable common_words;
  std::span<const std::array<std::uint8_t, kCount>> trigram_rarities;
};

}  // namespace nearmiss::dictionaries

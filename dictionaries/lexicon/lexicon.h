#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/index/flat_suffix_tree.h"
#include "dictionaries/language.h"
#include "dictionaries/lexicon/hashed_table.h"
#include "dictionaries/lexicon/other_languages.h"

namespace nearmiss::dictionaries {

// Rarities (minus the natural logarithm of a share of running text) are stored in tenths.
inline constexpr float kRarityUnit = 0.1F;

// Bit sets of these say where a spelling is right.
inline constexpr std::uint8_t kAmerican = 1;
inline constexpr std::uint8_t kBritish = 2;
inline constexpr std::uint8_t kAnyVariety = kAmerican | kBritish;

// The level of a word that comes from the terms of programming.
inline constexpr int kTermLevel = 0;

// What is known of a word of the dictionary.
struct LexiconEntry {
  std::uint16_t capitals = 0;  // Bit i is set if byte i is a capital, as in JavaScript.
  std::uint8_t rarity = 0;     // In a mix of everyday and technical text.
  std::uint8_t technical_rarity = 0;
  std::uint8_t varieties = 0;
  std::uint8_t level = 0;  // SCOWL's, from 10 for the commonest words to 60.
};

// Three neighbouring letters, with the word's edge and anything else as two more.
inline constexpr std::size_t kTrigramSymbols = 28;
inline constexpr std::size_t kTrigrams = kTrigramSymbols * kTrigramSymbols * kTrigramSymbols;

// Calls visit(trigram < kTrigrams) for each byte of the key and for its end.
template <typename Visit>
void ForEachTrigram(std::string_view key, Visit visit) {
  std::size_t trigram = 0;
  for (std::size_t i = 0; i <= key.size(); ++i) {
    const std::size_t letter = i == key.size()                  ? 0
                               : key[i] >= 'a' && key[i] <= 'z' ? key[i] - 'a' + 1
                                                                : kTrigramSymbols - 1;
    trigram = (trigram * kTrigramSymbols + letter) % kTrigrams;
    visit(trigram);
  }
}

// A compiled dictionary, used where it lies. Words are looked up by their NormalKey.
struct Lexicon {
  // The bytes hold the members below as packed arrays, in order, and must outlive the view.
  static absl::StatusOr<Lexicon> View(std::string_view bytes);

  [[nodiscard]] const LexiconEntry* Find(std::string_view key) const;
  // Calls visit(size, entry) for each word with which the key starts, shortest first.
  void ForEachWordStarting(
      std::string_view key,
      absl::FunctionRef<void(std::size_t size, const LexiconEntry&)> visit) const;
  // The word with its capitals.
  [[nodiscard]] std::string Spelling(std::uint32_t word) const;
  // As in phonemes.h; empty if it is not known.
  [[nodiscard]] std::string_view Pronunciation(std::uint32_t word) const;
  // The words that have a sound key, commonest first.
  [[nodiscard]] std::span<const std::uint32_t> WordsOfSound(std::uint32_t sound) const;

  [[nodiscard]] Sightings SightingsOf(std::string_view key) const;
  [[nodiscard]] Breadth BreadthOf(std::string_view key) const;
  // For a common pair of words with a space between them.
  [[nodiscard]] std::optional<float> PhraseRarity(std::string_view phrase) const;
  // Minus the logarithm of the chance that a newly coined technical term is spelt just so.
  [[nodiscard]] float RarityAsCoinage(std::string_view key) const;

  FlatSuffixTree words;
  std::span<const std::uint32_t> word_lookup;  // For LookUpString.
  std::span<const LexiconEntry> entries;       // By the word's number.
  std::span<const std::uint32_t> pronunciation_starts;
  std::string_view pronunciations;
  FlatSuffixTree sounds;
  std::span<const std::uint32_t> sound_lookup;
  std::span<const std::uint32_t> sound_starts;  // Into sound_words, by the sound's number.
  std::span<const std::uint32_t> sound_words;
  ByteTable sightings;
  NumberTable breadths;
  ByteTable phrases;
  std::span<const std::uint8_t> trigram_rarities;  // Of the third letter after the other two.
  OtherLanguages others;
};

}  // namespace nearmiss::dictionaries

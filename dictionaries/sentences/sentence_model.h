#pragma once
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "absl/status/statusor.h"
#include "dictionaries/lexicon/hashed_table.h"
#include "dictionaries/sentences/network.h"

namespace nearmiss::dictionaries {

// Logarithms are stored in tenths.
inline constexpr float kLogUnit = 0.1F;

// A word that may have been meant where another, rightly spelt, was typed.
struct Confusion {
  TokenNumber meant = 0;
  // The log-odds of that mistake against the typed word being meant, before the sentence is read.
  std::int16_t log_odds = 0;
  std::uint8_t meant_class = 0;
  std::uint8_t is_habit = 0;  // It is listed in confusions.txt.
};

// What the model knows of a key: one that the network has, or that may be typed for such a one.
struct KeyFacts {
  static constexpr TokenNumber kNoToken = UINT16_MAX;

  std::uint32_t confusions_begin = 0;
  std::uint8_t confusion_count = 0;
  std::uint8_t word_class = 0;
  TokenNumber token = kNoToken;
};

// How a word's first sound is known, from its letters and from what the corpus puts before it.
struct ArticleUse {
  std::uint16_t sources_with_a = 0;
  std::uint16_t sources_with_an = 0;
};

// How technical English runs. It is compiled into the program, and used where it lies.
//
// The Network gives a word's chance between its neighbours, but is too slow to ask of every word.
// So each token also has one of 256 classes, and a table says how well each class follows each. A
// word that goes well enough with both its neighbours is not looked at.
struct SentenceModel {
  static constexpr std::size_t kClasses = 256;
  using Affinities = std::array<std::array<std::int8_t, kClasses>, kClasses>;

  // The bytes hold the members below as packed arrays, in order, and must outlive the view.
  static absl::StatusOr<SentenceModel> View(std::string_view bytes);

  // Null for a key of which nothing is known. Kinds of token have keys too, such as `<code>`.
  [[nodiscard]] const KeyFacts* Find(std::string_view key) const;
  [[nodiscard]] std::optional<TokenNumber> TokenOf(std::string_view key) const;
  [[nodiscard]] std::string_view KeyOf(TokenNumber token) const;
  // The logarithm of its share of the corpus.
  [[nodiscard]] float LogShare(TokenNumber token) const { return log_shares[token] * kLogUnit; }
  // Likeliest first.
  [[nodiscard]] std::span<const Confusion> ConfusionsOf(const KeyFacts& facts) const {
    return confusions.subspan(facts.confusions_begin, facts.confusion_count);
  }
  [[nodiscard]] ArticleUse ArticlesBefore(std::string_view key) const;

  NumberTable key_numbers;  // From 1.
  std::span<const KeyFacts> keys;
  std::span<const Confusion> confusions;
  std::span<const std::uint32_t> token_starts;
  std::string_view token_keys;
  std::span<const std::int16_t> log_shares;
  NumberTable articles;
  // In network.bin these follow the network's weights. They are in kLogUnit.
  const Affinities* affinities = nullptr;
  Network network;
};

}  // namespace nearmiss::dictionaries

#pragma once
#include <array>
#include <cstddef>
#include <span>
#include <string_view>

namespace nearmiss::spelling {

// What is measured of a doubtful word. Each adds to the log-odds of a typo along a fitted curve.
// Counts are logarithms to base 2, and a yes is 1.
enum class Feature : unsigned char {
  // The best explanation as a slip.
  kSlipCost,
  kEdits,
  kMeantRarity,
  kMeantTechnicalRarity,
  kMeantIsTerm,  // Of the vocabulary alone.
  kCountOfTerm,
  kMeantIsPhrase,  // Of words that might be joined on purpose.
  kLostApostrophe,
  kSlipOverCoinage,  // The log-odds of that slip against a newly coined term.
  // The word's shape.
  kLength,
  kAllCapitals,
  kCapitalised,
  kAccented,
  kFirstLetterAdded,
  kFirstLetterChanged,
  kLastLetterAdded,
  kLastLetterChanged,
  kEndingCut,
  kVowelsDropped,
  kDerived,
  kCompound,  // How common the rarer of two words is that make it up.
  kDerivedFromTerm,
  // Where else it is found.
  kRareWord,
  kListedName,
  kCapitalisedName,
  kManuals,
  kCountInManuals,
  // Its use in the vocabulary.
  kCount,
  kCountInEachFile,
  kLeadOfMeant,
  kVocabularySize,
  kShareInCode,
  // Its line.
  kInCode,
  kInString,
  kInCompound,
  kPunctuationInName,
  kTouchesDigit,
  kTouchesSymbol,
  kTouchesHyphen,
  kCompletesWord,  // With the letters beside it: `eXtension`, `[Rr]eturn`.
  kWordsBeside,
  kFunctionWords,
  kKnownWords,
  kUnknownShare,
  kForeignWords,
  kCapitalInSentence,
  kCapitalBeside,
  kAttribution,
};

inline constexpr std::size_t kFirstLineFeature = static_cast<std::size_t>(Feature::kInCode);
inline constexpr std::size_t kFeatureCount = static_cast<std::size_t>(Feature::kAttribution) + 1;

class Features {
 public:
  template <typename Number>
  void Set(Feature feature, Number value) {
    values_[static_cast<std::size_t>(feature)] = static_cast<float>(value);
  }
  [[nodiscard]] float operator[](Feature feature) const {
    return values_[static_cast<std::size_t>(feature)];
  }
  [[nodiscard]] std::span<const float, kFeatureCount> values() const { return values_; }

 private:
  std::array<float, kFeatureCount> values_{};
};

// What one feature adds to the log-odds. Its usual value adds nothing.
float WeightOf(Feature feature, const Features& features);

// The log-odds of a typo are the sum of these two.
float LogOddsOfWord(const Features& features);
float LogOddsOfLine(const Features& features);

// The most that a line can add.
inline constexpr float kMaxLogOddsOfLine = 1;

// The threshold of log-odds for a likely typo.
inline constexpr float kLikelyLogOdds = -1;

}  // namespace nearmiss::spelling

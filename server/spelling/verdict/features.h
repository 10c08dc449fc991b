#pragma once
#include <cstdint>

#include "server/spelling/verdict/forest.h"

namespace nearmiss::spelling {

// What is measured of a doubtful word. Counts are logarithms to base 2. A sign after a feature
// tells the fit that more of it never speaks against a typo (+), or never for one (-).
enum class Feature : std::uint8_t {
  // The word's shape.
  kLength,
  kAllCapitals,
  kCapitalised,
  kAccented,  // -
  kApostrophe,
  kRarityOfLetters,  // For each letter, as a coined term.
  kWordAtStart,      // The share of it that is a common word.
  // What it is made of.
  kDerived,          // -
  kCompound,         // - How common the rarer of two words is that make it up.
  kDerivedFromTerm,  // -
  // Where else it is found.
  kRareWord,    // -
  kListedName,  // -
  kSources,
  kSourcesInProse,  // These three are shares of its sources.
  kSourcesOften,    // -
  kSourcesWithCapital,
  // Its use in the vocabulary.
  kUses,            // -
  kUsesInEachFile,  // -
  kVocabularySize,
  kShareInCode,

  // The best explanation as a slip.
  kSlipCost,  // -
  kEdits,
  kMeantRarity,  // -
  kMeantTechnicalRarity,
  kMeantIsTerm,    // Of the vocabulary alone.
  kMeantIsName,    // Or a term of the dictionary.
  kMeantIsPhrase,  // Of words that might be joined on purpose.
  kMeantIsSplit,
  kLostApostrophe,
  kSlipOverCoinage,  // + The log-odds of that slip against a newly coined term.
  kLeadOfBest,       // Over the second explanation.
  kIsWrongForm,      // +
  // How it differs from that word.
  kSwapped,
  kDoubling,  // A letter is doubled, or a double one is single.
  kLettersAdded,
  kSameStart,
  kSameEnd,
  kFirstLetterAdded,  // -
  kLastLetterAdded,
  kVowelsDropped,
  kVowelChanged,
  // The use of that word.
  kLeadInCorpus,
  kLeadOfMeant,  // +
  kUsesOfMeant,
  kMeantShareInCode,

  // Its line.
  kInCode,
  kInString,
  kInProse,
  kInCompound,
  kWordsOfName,
  kTouchesDigit,
  kTouchesSymbol,
  kTouchesHyphen,
  kCompletesWord,  // - With the letters beside it: `eXtension`, `[Rr]eturn`.
  kIsCutOff,       // - By the end of a string, a wildcard or the edge of a table.
  kFollowsEscape,  // -
  kWordsBeside,
  kFunctionWords,
  kKnownWords,
  kLineLength,
  // The sentence.
  kMeantFit,  // + Its chance between these neighbours, over its share of the corpus.
  kMeantChance,
  kTermChance,  // That of a word which the model does not know.
  kCodeChance,
  // Whether it is being shown.
  kInQuotes,
  kMeantIsNear,
  kMeantIsInPassage,
  kTalksOfTypos,  // -
  kTalksOfTests,
  // Other languages.
  kUnknownShare,
  kForeignWord,    // -
  kForeignPhrase,  // -
  // People's names.
  kCapitalInSentence,
  kCapitalBeside,
  kCapitalShare,
  kNamesNear,      // -
  kAttribution,    // -
  kBesideInitial,  // -
  // Whose name it is in.
  kIsMember,
  kIsCalled,
  kOnImportLine,
  kNameIsDeclared,
  kNameIsUsed,
  kMeantNameIsUsed,
  kIsSlipInOwnName,  // + A swap or a doubling that no other project has, in a name declared here.
  kCount
};

// The first that ForestForShapes does not read, and the first that ForestForSlips does not.
inline constexpr Feature kFirstSlipFeature = Feature::kSlipCost;
inline constexpr Feature kFirstLineFeature = Feature::kInCode;

using Features = FeatureValues<Feature>;

// The log-odds of ForestForLines from which a word is a likely typo. The other two forests are
// shifted so that a word below 0 is turned away.
inline constexpr float kLikelyLogOdds = 0;

}  // namespace nearmiss::spelling

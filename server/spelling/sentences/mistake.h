#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "server/spelling/verdict/forest.h"
#include "server/syntax/words/occurrence.h"
#include "server/workspace/counts/vocabulary.h"

// Finds the mistakes that no dictionary sees, by comparing a sentence as it was typed with the
// sentence as it may have been meant.
namespace nearmiss::spelling {

// What is measured of such a mistake. Chances, shares and odds are natural logarithms. Signs are as
// in Feature.
enum class SentenceFeature : std::uint8_t {
  kIsArticle,
  kIsDoubled,
  kIsAcrossLines,
  kIsHabit,
  kIsNoWord,
  kPriorOdds,
  kOdds,  // + By the network and the prior alone.
  kTypedChance,
  kTypedFit,      // Its chance here over its share of the corpus.
  kFitOfAnyWord,  // Of those that the network does not know.
  kTypedShare,
  kTypedRarity,  // In everyday English too.
  kTypedLength,
  kMeantChance,  // +
  kMeantFit,     // +
  kMeantShare,
  kLikeness,
  kSoundIsSure,
  kSourcesWithTyped,  // That put this article before the next word.
  kSourcesWithMeant,
  kCapitalised,
  kInString,
  kInProse,
  kTalksOfTests,
  kWordsBefore,
  kWordsAfter,
  kSmallWordsNear,  // +
  kKindBefore,
  kKindAfter,
  kShareBefore,
  kShareAfter,
  kCapitalAfter,
  kFitOfNeighbours,  // + In the sentence as it may have been meant.
  // These read the workspace's counts.
  kTypedCount,
  kTypedExcess,  // - Its share here over its share of the corpus.
  kTypedInCode,
  kMeantExcess,
  kCount
};

using SentenceFeatures = FeatureValues<SentenceFeature>;

struct SentenceMistake {
  enum class Kind : std::uint8_t { kWrongWord, kArticle, kDoubled, kDoubledAcrossLines };

  Kind kind = Kind::kWrongWord;
  Span span;  // In the line. For a word that is doubled within it, both words.
  std::vector<std::string> suggestions = {};
  // The keys of the word, and of the one that may have been meant.
  std::string typed = {};
  std::string meant = {};
  // It is one of the small words that English never repeats, and was not typed for another.
  bool is_certain = false;
  SentenceFeatures features = {};
};

// The likeliest mistake at a word, if there is one that is worth weighing. It takes some
// microseconds, and reads no counts.
std::optional<SentenceMistake> FindSentenceMistake(const syntax::Occurrence& occurrence);

// Whether that would find one, a little more quickly. With `only_pairs`, a wrong word is not looked
// for, but only a doubled one or an article that does not suit the next.
bool MayBeSentenceMistake(const syntax::Occurrence& occurrence, bool only_pairs);

// Adds the features that read the counts, and returns the log-odds that it is a mistake.
float WeighSentenceMistake(SentenceMistake& mistake, const workspace::Vocabulary& vocabulary);

// The log-odds from which it is reported.
inline constexpr float kReportedSentenceOdds = 0;

// One sentence for people.
std::string ReasonFor(const SentenceMistake& mistake);

}  // namespace nearmiss::spelling

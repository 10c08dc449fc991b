#pragma once
#include <cstdint>
#include <string_view>
#include <vector>

#include "dictionaries/accepted_words.h"
#include "dictionaries/languages.h"
#include "dictionaries/ranking.h"
#include "server/workspace/counts/vocabulary.h"

namespace nearmiss::spelling {

// A string that is used more often than this is seldom a typo, however it was copied.
inline constexpr std::uint64_t kMaxCopiesOfTypo = 40;

// The sources of words that one call consults. It does not own them.
struct WordSources {
  const dictionaries::Languages& languages;
  const dictionaries::AcceptedWords& accepted;
  const workspace::Vocabulary& vocabulary;
};

// Whether a correction adds a space or a mark, which a name cannot hold.
inline bool HasPunctuation(std::string_view key) { return key.find_first_of(" '-.") != key.npos; }

// The number of words in the vocabulary, rounded up to a power of two.
double RoundedSize(const workspace::Vocabulary& vocabulary);

// What a word in normal form may stand for, best first: words of the dictionaries, accepted words
// and the vocabulary's own terms. A word's rarity mixes the dictionary's with the vocabulary's.
std::vector<dictionaries::Suggestion> RankedCorrections(std::string_view word,
                                                        const WordSources& sources,
                                                        dictionaries::Effort effort);

}  // namespace nearmiss::spelling

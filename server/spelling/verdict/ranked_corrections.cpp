#include "server/spelling/verdict/ranked_corrections.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <iterator>
#include <span>

#include "core/distance/osa.h"
#include "core/text/normalize.h"
#include "core/text/utf8.h"

namespace nearmiss::spelling {
namespace {

// The dictionary's frequencies weigh as much as this many words of the vocabulary, and never less
// than a fixed share.
constexpr double kWordsOfDictionary = 20000;
constexpr double kMaxShareOfVocabulary = 0.95;

// A term of the vocabulary is a candidate if it is long, and used far more often than the word.
constexpr std::size_t kMinTermSize = 5;
constexpr std::size_t kMinTermSizeForTwoEdits = 9;
constexpr std::uint64_t kMinLeadOfTerm = 4;
constexpr float kRarityOfTerm = 20;

// A term that differs from a word only inside, by one edit, is mostly a typo that was copied.
bool MayBeCopiedTypo(std::string_view term, std::uint64_t count,
                     std::span<const dictionaries::Candidate> words) {
  return count <= kMaxCopiesOfTypo &&
         std::ranges::any_of(words, [&](const dictionaries::Candidate& word) {
           return word.word.starts_with(term.front()) && word.word.ends_with(term.back()) &&
                  OsaDistanceWithin(DecodeUtf8(term), DecodeUtf8(word.word), 1);
         });
}

void AddTerms(std::string_view key, const WordSources& sources, dictionaries::Effort effort,
              std::vector<dictionaries::Candidate>& candidates) {
  if (key.size() + 1 < kMinTermSize) return;
  const workspace::Vocabulary& vocabulary = sources.vocabulary;
  const workspace::WordUsage usage = vocabulary.Usage(key);
  const std::uint64_t count = std::max<std::uint64_t>(usage.count, 1);
  if (effort == dictionaries::Effort::kQuick && count > kMaxCopiesOfTypo) return;
  const std::size_t words = candidates.size();
  const bool looks_far =
      effort == dictionaries::Effort::kThorough && key.size() >= kMinTermSizeForTwoEdits;
  vocabulary.ForEachNear(key, looks_far ? 2 : 1, [&](std::string_view term, std::size_t edits) {
    if (edits == 0 || term.size() < kMinTermSize) return;
    const std::uint64_t uses = vocabulary.Usage(term).count;
    if (uses >= kMinLeadOfTerm * count && sources.languages.Knowing(term) == nullptr &&
        !MayBeCopiedTypo(term, uses, std::span(candidates).first(words)))
      candidates.push_back({std::string(term), kRarityOfTerm});
  });
}

}  // namespace

double RoundedSize(const workspace::Vocabulary& vocabulary) {
  return std::ldexp(1, static_cast<int>(std::bit_width(vocabulary.Total().count)));
}

std::vector<dictionaries::Suggestion> RankedCorrections(std::string_view word,
                                                        const WordSources& sources,
                                                        dictionaries::Effort effort) {
  std::vector<dictionaries::Candidate> candidates = sources.languages.Candidates(word, effort);
  std::ranges::move(sources.accepted.Candidates(word), std::back_inserter(candidates));
  if (const double size = RoundedSize(sources.vocabulary); size > 1) {
    AddTerms(NormalKey(word), sources, effort, candidates);
    const double weight = std::min(size / (size + kWordsOfDictionary), kMaxShareOfVocabulary);
    for (dictionaries::Candidate& candidate : candidates) {
      const auto count =
          static_cast<double>(sources.vocabulary.Usage(NormalKey(candidate.word)).count);
      candidate.rarity = static_cast<float>(
          -std::log((1 - weight) * std::exp(-candidate.rarity) + weight * count / size));
    }
  }
  return dictionaries::Rank(word, std::move(candidates));
}

}  // namespace nearmiss::spelling

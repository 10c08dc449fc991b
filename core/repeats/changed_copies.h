#pragma once
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/index/character_suffixes.h"
#include "core/repeats/repeat_corpus.h"
#include "core/repeats/repeats.h"

namespace nearmiss {

// The passages that were copied and then changed: none if the query allows no edits.
class ChangedCopies {
 public:
  ChangedCopies(const RepeatCorpus& corpus, const CharacterSuffixes& suffixes,
                const RepeatQuery& query);

  // Longest first.
  [[nodiscard]] const std::vector<Repeat>& passages() const { return passages_; }
  // See RepeatSummary.
  [[nodiscard]] std::size_t shared_run() const { return shared_run_; }

  // Whether all the places lie within those of one passage.
  [[nodiscard]] bool StandFor(const Repeat& places) const;

 private:
  static constexpr std::uint32_t kNoOwner = UINT32_MAX;

  [[nodiscard]] bool IsMostlyListed(Span span) const {
    return owners_[span.begin + span.size() / 2] != kNoOwner;
  }
  void List(Repeat passage);

  std::vector<Repeat> passages_;
  std::vector<std::uint32_t> owners_;  // For each character, the first passage with a place on it.
  std::size_t shared_run_ = 0;
};

}  // namespace nearmiss

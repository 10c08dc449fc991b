#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/distance/diagonals.h"
#include "core/repeats/repeat_corpus.h"
#include "core/repeats/seeds.h"
#include "core/text/span.h"

namespace nearmiss {

struct SpanPair {
  Span earlier;
  Span later;
};

// Grows seeds in both directions by the diagonal method, in O(k^2) steps and the matches' length.
class SeedGrower {
 public:
  SeedGrower(const RepeatCorpus& corpus, std::size_t max_edits);

  // The most similar two passages around the seed that are within the bound and do not overlap,
  // unless those are the seed itself.
  std::optional<SpanPair> Grow(const Seed& seed);

  // A place within the bound of `passage` that has the passage's character `offset` at `position`.
  std::optional<Span> PlaceAround(Span passage, std::size_t offset, std::size_t position);

 private:
  // How far two passages grow in one direction.
  struct Growth {
    std::size_t x_size = 0;
    std::size_t y_size = 0;
    std::size_t edits = 0;
    std::int64_t gain = 0;
  };

  [[nodiscard]] std::u32string_view Forwards(std::size_t begin, std::size_t end) const {
    return corpus_.Text({begin, end});
  }
  [[nodiscard]] std::u32string_view Backwards(std::size_t begin, std::size_t end) const {
    return std::u32string_view(reversed_).substr(reversed_.size() - end, end - begin);
  }

  // Entry e of `best` becomes the best growth with at most e <= max_edits edits.
  void FindGrowths(std::u32string_view x, std::u32string_view y, std::size_t max_edits,
                   std::vector<Growth>& best);
  // The growth that takes in all of `x` with the fewest edits.
  std::optional<Growth> Cover(std::u32string_view x, std::u32string_view y, std::size_t max_edits);

  const RepeatCorpus& corpus_;
  std::size_t max_edits_;
  std::u32string reversed_;
  DiagonalFront front_;
  std::vector<Growth> leftward_;
  std::vector<Growth> rightward_;
};

}  // namespace nearmiss

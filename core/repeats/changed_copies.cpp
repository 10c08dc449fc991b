#include "core/repeats/changed_copies.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "core/distance/diagonals.h"
#include "core/repeats/maximal_repeats.h"
#include "core/repeats/seed_grower.h"
#include "core/repeats/seeds.h"

namespace nearmiss {
namespace {

struct Copy {
  Span passage;  // The longer of the two.
  Span other;
};

std::vector<Copy> GrowSeeds(const RepeatCorpus& corpus, const CharacterSuffixes& suffixes,
                            const SeedPlan& plan, std::size_t min_length, SeedGrower& grower) {
  std::vector<Copy> copies;
  ForEachSeed(corpus.text(), suffixes, plan, [&](const Seed& seed) {
    const std::optional<SpanPair> pair = grower.Grow(seed);
    if (!pair) return;
    Copy copy{pair->earlier, pair->later};
    if (copy.other.size() > copy.passage.size()) std::swap(copy.passage, copy.other);
    if (copy.passage.size() >= min_length) copies.push_back(copy);
  });
  std::sort(copies.begin(), copies.end(), [](const Copy& x, const Copy& y) {
    return std::tuple(y.passage.size(), x.passage.begin, x.other) <
           std::tuple(x.passage.size(), y.passage.begin, y.other);
  });
  return copies;
}

// Finds a passage's places. Each holds one of k + 1 pieces of it unchanged; a character is left
// between the pieces, so that no swap spoils two.
class PlaceFinder {
 public:
  PlaceFinder(const RepeatCorpus& corpus, const CharacterSuffixes& suffixes, std::size_t max_edits,
              SeedGrower& grower)
      : corpus_(corpus),
        suffixes_(suffixes),
        max_edits_(max_edits),
        grower_(grower),
        ranks_(suffixes.starts.size()) {
    for (std::size_t rank = 0; rank < ranks_.size(); ++rank) ranks_[suffixes.starts[rank]] = rank;
  }

  Repeat PlacesOf(const Copy& copy) {
    std::vector<Span> spans = SpansNear(copy.passage);
    spans.push_back(copy.other);
    std::sort(spans.begin(), spans.end());
    spans.erase(std::unique(spans.begin(), spans.end()), spans.end());
    Repeat found;
    for (const Span span : spans) {
      found.push_back({span, *DiagonalDistance(corpus_.Text(copy.passage), corpus_.Text(span),
                                               UnitEdits::kOsa, max_edits_)});
    }
    return WithoutOverlaps(copy.passage, std::move(found));
  }

 private:
  // A piece that is this much more frequent than the rarest is a common phrase, not a trace of
  // copies.
  static constexpr std::size_t kFrequencySpread = 8;
  static constexpr std::size_t kAlwaysRareEnough = 512;

  // The sorted suffixes that start with a piece, cut off once they are more than `limit`.
  [[nodiscard]] Span SuffixesOf(Span piece, std::size_t limit) const {
    const std::vector<std::uint32_t>& common = suffixes_.common_lengths;
    Span range{ranks_[piece.begin], ranks_[piece.begin] + std::size_t{1}};
    while (range.size() <= limit && common[range.begin] >= piece.size()) --range.begin;
    while (range.size() <= limit && range.end < common.size() &&
           common[range.end] >= piece.size()) {
      ++range.end;
    }
    return range;
  }

  std::vector<Span> SpansNear(Span passage) {
    if (passage.size() <= 2 * max_edits_) return {};
    const std::size_t size = (passage.size() - max_edits_) / (max_edits_ + 1);
    std::vector<Span> pieces;
    for (std::size_t begin = passage.begin; pieces.size() <= max_edits_; begin += size + 1) {
      pieces.push_back({begin, begin + size});
    }
    std::size_t limit = kAlwaysRareEnough;
    const auto is_rare = [&](Span piece) {
      return SuffixesOf(piece, limit / kFrequencySpread).size() <= limit / kFrequencySpread;
    };
    while (std::none_of(pieces.begin(), pieces.end(), is_rare)) limit *= 2;

    std::vector<Span> spans;
    for (const Span piece : pieces) {
      const Span range = SuffixesOf(piece, limit);
      if (range.size() > limit) continue;
      // Skips occurrences that overlap the last one tried, since periodic text has very many.
      std::size_t free_from = 0;
      for (const std::size_t start : SortedStarts(suffixes_, range.begin, range.end)) {
        if (start < free_from) continue;
        free_from = start + size;
        const auto span = grower_.PlaceAround(passage, piece.begin - passage.begin, start);
        if (span) spans.push_back(*span);
      }
    }
    return spans;
  }

  // Where places overlap, the one nearest to the passage stays.
  static Repeat WithoutOverlaps(Span passage, Repeat found) {
    std::stable_sort(found.begin(), found.end(),
                     [](const auto& x, const auto& y) { return x.distance < y.distance; });
    std::map<std::size_t, RepeatPlace> by_end{{passage.end, {passage}}};
    for (const RepeatPlace& place : found) {
      const auto next = by_end.upper_bound(place.span.begin);
      if (next == by_end.end() || next->second.span.begin >= place.span.end) {
        by_end.emplace(place.span.end, place);
      }
    }
    Repeat places{{passage}};
    for (const auto& [end, place] : by_end) {
      if (end != passage.end) places.push_back(place);
    }
    return places;
  }

  const RepeatCorpus& corpus_;
  const CharacterSuffixes& suffixes_;
  std::size_t max_edits_;
  SeedGrower& grower_;
  std::vector<std::uint32_t> ranks_;
};

}  // namespace

ChangedCopies::ChangedCopies(const RepeatCorpus& corpus, const CharacterSuffixes& suffixes,
                             const RepeatQuery& query) {
  if (query.max_edits == 0) return;
  const SeedPlan plan = PlanSeeds(corpus.text(), suffixes, query);
  if (!plan.is_exhaustive) shared_run_ = plan.min_length;
  SeedGrower grower(corpus, query.max_edits);
  const std::vector<Copy> copies = GrowSeeds(corpus, suffixes, plan, query.min_length, grower);
  PlaceFinder finder(corpus, suffixes, query.max_edits, grower);
  owners_.resize(corpus.text().size(), kNoOwner);
  for (const Copy& copy : copies) {
    if (!IsMostlyListed(copy.passage) || !IsMostlyListed(copy.other)) List(finder.PlacesOf(copy));
  }
}

void ChangedCopies::List(Repeat passage) {
  for (const RepeatPlace& place : passage) {
    std::replace(owners_.begin() + place.span.begin, owners_.begin() + place.span.end, kNoOwner,
                 static_cast<std::uint32_t>(passages_.size()));
  }
  passages_.push_back(std::move(passage));
}

bool ChangedCopies::StandFor(const Repeat& places) const {
  if (passages_.empty()) return false;
  const std::uint32_t owner = owners_[places.front().span.begin];
  return owner != kNoOwner && std::all_of(places.begin(), places.end(), [&](const auto& place) {
           return owners_[place.span.begin] == owner && owners_[place.span.end - 1] == owner;
         });
}

}  // namespace nearmiss

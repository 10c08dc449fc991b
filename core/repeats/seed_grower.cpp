#include "core/repeats/seed_grower.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace nearmiss {
namespace {

// A character of either passage gains 1, so an edit pays once two matches follow it.
constexpr std::int64_t kEditPenalty = 4;

}  // namespace

SeedGrower::SeedGrower(const RepeatCorpus& corpus, std::size_t max_edits)
    : corpus_(corpus),
      max_edits_(max_edits),
      reversed_(corpus.text().rbegin(), corpus.text().rend()) {}

void SeedGrower::FindGrowths(std::u32string_view x, std::u32string_view y, std::size_t max_edits,
                             std::vector<Growth>& best) {
  best.assign(1, {});
  front_.Reset(x, y, UnitEdits::kOsa);
  for (std::size_t edits = 1; edits <= max_edits; ++edits) {
    front_.Advance();
    Growth& growth = best.emplace_back(best.back());
    std::int64_t diagonal = -front_.edit_count();
    for (const std::int64_t row : front_.rows()) {
      const std::int64_t column = row + diagonal++;
      const std::int64_t gain = row + column - kEditPenalty * front_.edit_count();
      if (gain > growth.gain) {
        growth = {static_cast<std::size_t>(row), static_cast<std::size_t>(column), edits, gain};
      }
    }
  }
}

std::optional<SpanPair> SeedGrower::Grow(const Seed& seed) {
  const Span x{seed.earlier, seed.earlier + seed.length};
  const Span y{seed.later, seed.later + seed.length};
  if (x.end > y.begin) return std::nullopt;
  const Span x_document = corpus_.SpanOf(corpus_.DocumentAt(x.begin));
  const Span y_document = corpus_.SpanOf(corpus_.DocumentAt(y.begin));
  const auto grow_left = [&](std::size_t x_end, std::size_t max_edits) {
    FindGrowths(Backwards(x_document.begin, x.begin),
                Backwards(std::max(y_document.begin, x_end), y.begin), max_edits, leftward_);
  };
  grow_left(x.end, max_edits_);
  FindGrowths(Forwards(x.end, std::min(x_document.end, y.begin)), Forwards(y.end, y_document.end),
              max_edits_, rightward_);

  Growth left;
  Growth right;
  for (std::size_t edits = 0; edits <= max_edits_; ++edits) {
    if (leftward_[edits].gain + rightward_[max_edits_ - edits].gain > left.gain + right.gain) {
      left = leftward_[edits];
      right = rightward_[max_edits_ - edits];
    }
  }
  if (x.end + right.x_size > y.begin - left.y_size) {
    grow_left(x.end + right.x_size, max_edits_ - right.edits);
    left = leftward_.back();
  }
  if (left.edits + right.edits == 0) return std::nullopt;
  return SpanPair{{x.begin - left.x_size, x.end + right.x_size},
                  {y.begin - left.y_size, y.end + right.y_size}};
}

std::optional<SeedGrower::Growth> SeedGrower::Cover(std::u32string_view x, std::u32string_view y,
                                                    std::size_t max_edits) {
  for (front_.Reset(x, y, UnitEdits::kOsa);; front_.Advance()) {
    const std::ptrdiff_t edits = front_.edit_count();
    // Tries the diagonals nearest to 0 first, so that the two passages differ least in length.
    for (std::ptrdiff_t d = 0; std::abs(d) <= edits; d = d > 0 ? -d : 1 - d) {
      if (front_.rows()[edits + d] == std::ssize(x)) {
        return Growth{x.size(), x.size() + d, static_cast<std::size_t>(edits)};
      }
    }
    if (std::cmp_equal(edits, max_edits)) return std::nullopt;
  }
}

std::optional<Span> SeedGrower::PlaceAround(Span passage, std::size_t offset,
                                            std::size_t position) {
  const Span document = corpus_.SpanOf(corpus_.DocumentAt(position));
  const std::size_t anchor = passage.begin + offset;
  const std::optional<Growth> left =
      Cover(Backwards(passage.begin, anchor), Backwards(document.begin, position), max_edits_);
  if (!left) return std::nullopt;
  const std::optional<Growth> right = Cover(
      Forwards(anchor, passage.end), Forwards(position, document.end), max_edits_ - left->edits);
  if (!right) return std::nullopt;
  return Span{position - left->y_size, position + right->y_size};
}

}  // namespace nearmiss

#include "core/repeats/seeds.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace nearmiss {
namespace {

constexpr std::size_t kLeastNeighbours = 4;
constexpr std::uint64_t kPairsForAnyText = std::uint64_t{1} << 25;
// A step is one diagonal at one number of edits.
constexpr std::uint64_t kStepsForAnyText = std::uint64_t{1} << 27;
constexpr std::uint64_t kStepsPerCharacter = 32;
constexpr std::uint64_t kStepsToStartASeed = 40;
constexpr std::size_t kLongestCountedSeed = 4096;

// Returns whether no seed of the plan's length was left out.
template <typename Visit>
bool VisitSeeds(std::u32string_view text, const CharacterSuffixes& suffixes, const SeedPlan& plan,
                Visit visit) {
  const auto& [starts, common_lengths] = suffixes;
  bool is_exhaustive = true;
  for (std::size_t i = 1; i < starts.size(); ++i) {
    std::size_t length = common_lengths[i];
    for (std::size_t back = 1; length >= plan.min_length; ++back) {
      if (back > plan.neighbours) {
        is_exhaustive = false;
        break;
      }
      const auto [earlier, later] = std::minmax(starts[i], starts[i - back]);
      if (text[earlier - 1] != text[later - 1]) visit(Seed{earlier, later, length});
      length = std::min<std::size_t>(length, common_lengths[i - back]);
    }
  }
  return is_exhaustive;
}

}  // namespace

SeedPlan PlanSeeds(std::u32string_view text, const CharacterSuffixes& suffixes,
                   const RepeatQuery& query) {
  // k edits cut the passage into k + 1 runs, and a swap takes two characters.
  const std::size_t k = query.max_edits;
  SeedPlan plan{.min_length = query.min_length > 2 * k ? (query.min_length - k) / (k + 1) : 1,
                .neighbours = std::max(kLeastNeighbours, kPairsForAnyText / text.size())};
  std::vector<std::uint64_t> seeds_by_length(kLongestCountedSeed + 1);
  std::uint64_t seeds = 0;
  plan.is_exhaustive = VisitSeeds(text, suffixes, plan, [&](const Seed& seed) {
    ++seeds_by_length[std::min(seed.length, kLongestCountedSeed)];
    ++seeds;
  });
  const std::uint64_t affordable = (kStepsForAnyText + kStepsPerCharacter * text.size()) /
                                   (kStepsToStartASeed + 2 * (k + 1) * (k + 1));
  while (seeds > affordable && plan.min_length < kLongestCountedSeed) {
    seeds -= seeds_by_length[plan.min_length++];
    plan.is_exhaustive = false;
  }
  return plan;
}

void ForEachSeed(std::u32string_view text, const CharacterSuffixes& suffixes, const SeedPlan& plan,
                 absl::FunctionRef<void(const Seed&)> visit) {
  VisitSeeds(text, suffixes, plan, visit);
}

}  // namespace nearmiss

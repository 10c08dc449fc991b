#pragma once
#include <cstddef>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "core/index/character_suffixes.h"
#include "core/repeats/repeats.h"

namespace nearmiss {

// Two places that hold the same string, with different characters before them and after them.
struct Seed {
  std::size_t earlier = 0;
  std::size_t later = 0;
  std::size_t length = 0;
};

// Which seeds are grown. A changed copy keeps a run of the passage intact, so all seeds of that
// length lose nothing. In a large text they are too many: then each suffix is paired only with its
// nearest neighbours in sorted order, and the length rises until the work is linear.
struct SeedPlan {
  std::size_t min_length = 1;
  std::size_t neighbours = 1;
  bool is_exhaustive = true;
};

// The text starts with a separator.
SeedPlan PlanSeeds(std::u32string_view text, const CharacterSuffixes& suffixes,
                   const RepeatQuery& query);

void ForEachSeed(std::u32string_view text, const CharacterSuffixes& suffixes, const SeedPlan& plan,
                 absl::FunctionRef<void(const Seed&)> visit);

}  // namespace nearmiss

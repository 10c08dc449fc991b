#pragma once
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/repeats/repeat_corpus.h"
#include "core/text/span.h"

namespace nearmiss {

struct RepeatQuery {
  static constexpr std::size_t kMaxEdits = 100;

  // InvalidArgument if a field is out of range.
  [[nodiscard]] absl::Status Check() const;

  std::size_t min_length = 50;
  std::size_t max_edits = 0;  // By optimal string alignment.
};

struct RepeatPlace {
  Span span;
  std::size_t distance = 0;  // From the passage.
};

// The first place is the passage itself. The others follow in the order of the text.
using Repeat = std::vector<RepeatPlace>;

struct RepeatSummary {
  // If not 0, the text was too large to try every pair of places: changed copies were only looked
  // for where they share a run of this many characters.
  std::size_t shared_run = 0;
};

// Visits the repeated passages, longest first, until `visit` returns false.
//
// An exact passage is maximal: one more character on either side would lose it a place. Of the
// overlapping repeats in periodic text only the longest is listed, and the period if it is long
// enough. With edits, a passage is two places that do not overlap, grown for as long as the matches
// outweigh the edits, with every other place within the bound. It stands for the exact ones in it.
//
// The time is about linear in the text and the places. It takes about 20 bytes a character, and 32
// with edits.
absl::StatusOr<RepeatSummary> ForEachRepeat(const RepeatCorpus& corpus, const RepeatQuery& query,
                                            absl::FunctionRef<bool(const Repeat&)> visit);

// A longest string in both `a` and `b`, as a span of each. ResourceExhausted if they have more than
// kMaxSortedCharacters together.
absl::StatusOr<std::pair<Span, Span>> LongestCommonSubstring(std::u32string_view a,
                                                             std::u32string_view b);

}  // namespace nearmiss

#include "core/repeats/repeats.h"

#include <algorithm>

#include "core/repeats/changed_copies.h"
#include "core/repeats/maximal_repeats.h"
#include "core/text/strings.h"

namespace nearmiss {
namespace {

Repeat PlacesOf(const MaximalRepeat& repeat, const CharacterSuffixes& suffixes) {
  Repeat places;
  for (const std::size_t start : SortedStarts(suffixes, repeat.first_suffix, repeat.end_suffix)) {
    places.push_back({{start, start + repeat.length}});
  }
  return places;
}

}  // namespace

absl::Status RepeatQuery::Check() const {
  if (min_length == 0) return absl::InvalidArgumentError("the least length must be 1 or more");
  if (max_edits > kMaxEdits) {
    return absl::InvalidArgumentError(
        Concat("the number of edits is over the limit of ", kMaxEdits));
  }
  return absl::OkStatus();
}

absl::StatusOr<RepeatSummary> ForEachRepeat(const RepeatCorpus& corpus, const RepeatQuery& query,
                                            absl::FunctionRef<bool(const Repeat&)> visit) {
  if (absl::Status status = query.Check(); !status.ok()) return status;
  const CharacterSuffixes suffixes = SortCharacterSuffixes(corpus.text());
  const ChangedCopies copies(corpus, suffixes, query);
  const RepeatSummary summary{copies.shared_run()};

  // Both kinds come longest first.
  auto copy = copies.passages().begin();
  const auto visit_copies_down_to = [&](std::size_t length) {
    for (; copy != copies.passages().end() && copy->front().span.size() >= length; ++copy) {
      if (!visit(*copy)) return false;
    }
    return true;
  };
  for (const MaximalRepeat& exact : FindMaximalRepeats(corpus.text(), suffixes, query.min_length)) {
    if (!visit_copies_down_to(exact.length)) return summary;
    const Repeat places = PlacesOf(exact, suffixes);
    if (!copies.StandFor(places) && !visit(places)) return summary;
  }
  visit_copies_down_to(0);
  return summary;
}

absl::StatusOr<std::pair<Span, Span>> LongestCommonSubstring(std::u32string_view a,
                                                             std::u32string_view b) {
  RepeatCorpus corpus;
  if (!corpus.Add(a) || !corpus.Add(b)) {
    return absl::ResourceExhaustedError(
        Concat("the texts are over the limit of ", kMaxSortedCharacters, " characters"));
  }
  // The deepest node with leaves from both has two such leaves next to each other.
  const auto [starts, common_lengths] = SortCharacterSuffixes(corpus.text());
  const std::size_t a_begin = corpus.SpanOf(0).begin;
  const std::size_t b_begin = corpus.SpanOf(1).begin;
  std::pair<Span, Span> best;
  for (std::size_t i = 1; i < starts.size(); ++i) {
    const auto [in_a, in_b] = std::minmax(starts[i - 1], starts[i]);
    const std::size_t length = common_lengths[i];
    if (in_a >= b_begin || in_b < b_begin || length <= best.first.size()) continue;
    best = {{in_a - a_begin, in_a - a_begin + length}, {in_b - b_begin, in_b - b_begin + length}};
  }
  return best;
}

}  // namespace nearmiss

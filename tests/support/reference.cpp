#include "tests/support/reference.h"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "core/text/unicode.h"

namespace nearmiss::testing {
namespace {

// For each end in `text`, the least distance from `pattern` to a substring with an allowed start.
std::vector<std::size_t> LastRow(std::u32string_view pattern, std::u32string_view text,
                                 SearchMetric metric,
                                 const std::function<bool(std::size_t)>& may_start) {
  const std::size_t gap = metric == SearchMetric::kHamming ? kNoAlignment : 1;
  const std::size_t change = metric == SearchMetric::kIndel ? kNoAlignment : 1;
  std::vector<std::size_t> older;
  std::vector<std::size_t> above;
  std::vector<std::size_t> row;
  for (std::size_t i = 0; i <= pattern.size(); ++i) {
    older = std::exchange(above, std::exchange(row, std::vector(text.size() + 1, kNoAlignment)));
    for (std::size_t j = 0; j <= text.size(); ++j) {
      std::size_t& cell = row[j];
      if (i == 0 && may_start(j)) cell = 0;
      if (i > 0) cell = std::min(cell, above[j] + gap);
      if (j > 0) cell = std::min(cell, row[j - 1] + gap);
      if (i > 0 && j > 0) {
        cell = std::min(cell, above[j - 1] + (pattern[i - 1] == text[j - 1] ? 0 : change));
      }
      if (metric == SearchMetric::kOsa && i > 1 && j > 1 && pattern[i - 1] == text[j - 2] &&
          pattern[i - 2] == text[j - 1]) {
        cell = std::min(cell, older[j - 2] + 1);
      }
    }
  }
  return row;
}

}  // namespace

std::size_t ReferenceDistance(std::u32string_view a, std::u32string_view b, SearchMetric metric) {
  return LastRow(a, b, metric, [](std::size_t start) { return start == 0; }).back();
}

std::optional<std::size_t> ReferenceLineDistance(const Pattern& pattern, std::string_view line) {
  const std::u32string text = NormalCharacters(line, pattern.letter_case);
  const std::vector<std::size_t> row = LastRow(NormalCharacters(pattern.text, pattern.letter_case),
                                               text, pattern.metric, [&](std::size_t start) {
                                                 return !pattern.whole_words || start == 0 ||
                                                        !IsIdentifierCharacter(text[start - 1]);
                                               });
  std::size_t least = kNoAlignment;
  for (std::size_t end = 0; end <= text.size(); ++end) {
    if (!pattern.whole_words || end == text.size() || !IsIdentifierCharacter(text[end])) {
      least = std::min(least, row[end]);
    }
  }
  return least <= pattern.max_edits ? std::optional(least) : std::nullopt;
}

}  // namespace nearmiss::testing

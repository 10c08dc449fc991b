#pragma once
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "absl/status/status.h"
#include "core/scan/line_finder.h"
#include "core/scan/pattern.h"
#include "server/search/corpus.h"
#include "server/search/hits/hit_list.h"

namespace nearmiss::search {

struct LineQuery {
  Pattern pattern;
  std::shared_ptr<const LineFinder> finder = nullptr;
  // For the uses of a symbol: given a matching line, the match to report in its place, if any. Its
  // distance and whole-word flag must be those of some substring of the line.
  std::function<std::optional<LineMatch>(const Passage&, std::string_view line)> refine = nullptr;
};

// Adds the matching lines of the corpus. With a limit it takes the indexed files in stages, from
// the best kind of match to the worst, and leaves out whatever can no longer make the list.
absl::Status FindLines(Corpus& corpus, const LineQuery& query, HitLists& hits);

}  // namespace nearmiss::search

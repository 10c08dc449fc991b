#pragma once
#include "absl/status/status.h"
#include "core/scan/pattern.h"
#include "server/search/corpus.h"
#include "server/search/hits/hit_list.h"
#include "server/search/kinds/name_matcher.h"

namespace nearmiss::search {

// Adds the definitions whose names match, by typo or abbreviation, and the other lines with an
// identifier that holds the pattern within its edits. `names` is made of `pattern`.
absl::Status FindSymbols(Corpus& corpus, const Pattern& pattern, const NameMatcher& names,
                         HitLists& hits);

}  // namespace nearmiss::search

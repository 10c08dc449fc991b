#pragma once
#include "server/search/corpus.h"
#include "server/search/hits/hit_list.h"
#include "server/search/kinds/name_matcher.h"

namespace nearmiss::search {

// Adds the files whose paths match. It reads none of them.
void FindFiles(const Corpus& corpus, const NameMatcher& names, HitLists& hits);

}  // namespace nearmiss::search

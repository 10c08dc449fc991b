#pragma once
#include <memory>

#include "core/scan/finders/normal_pattern.h"
#include "core/scan/line_finder.h"

// The algorithms that index the text, a part at a time, and then search the index.
namespace nearmiss {

// Approximate backward search.
std::shared_ptr<const LineFinder> MakeFmIndexFinder(const NormalPattern& pattern, Case letter_case);

// Approximate descent in McCreight's tree of the lines. For OSA and Levenshtein's distance, up to
// EditAutomaton::kMaxEdits.
std::shared_ptr<const LineFinder> MakeSuffixTreeFinder(const NormalPattern& pattern,
                                                       Case letter_case);

}  // namespace nearmiss

#pragma once
#include "absl/functional/function_ref.h"
#include "core/index/fm_index.h"
#include "core/scan/finders/normal_pattern.h"

namespace nearmiss {

// Visits the ranges of substrings of the index's text that are within the pattern's bound and hold
// no line feed. Every such substring holds a visited one. The time does
// not depend on the text's length once that is large: it grows with the pattern's neighbourhood.
void SearchBackward(const FmIndex& index, const NormalPattern& pattern,
                    absl::FunctionRef<void(FmIndex::Range)> visit);

}  // namespace nearmiss

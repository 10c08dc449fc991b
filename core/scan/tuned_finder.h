#pragma once
#include <memory>

#include "core/scan/line_finder.h"
#include "core/scan/pattern.h"

namespace nearmiss {

// The default finder, for every metric. It runs up to 32 characters of the pattern through the
// vector scan at the full bound, which loses nothing: where the pattern matches, so does any part
// of it. Lines that are not ASCII are always candidates, since the scan counts bytes.
std::shared_ptr<const LineFinder> MakeTunedFinder(const Pattern& pattern);

}  // namespace nearmiss

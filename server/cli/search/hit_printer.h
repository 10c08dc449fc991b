#pragma once
#include <span>

#include "server/search/search.h"

namespace nearmiss {

enum class HitFormat { kText, kJson, kVimgrep };

// Writes one line for each hit to standard output.
void PrintHits(std::span<const Hit> hits, SearchKind kind, HitFormat format);

}  // namespace nearmiss

#pragma once
#include "server/engine/query/queries.h"

namespace nearmiss {

enum class HitFormat { kText, kJson, kVimgrep };

// Writes one line for each hit to standard output.
void PrintHits(const Hits& hits, SearchKind kind, HitFormat format);

}  // namespace nearmiss

#pragma once
#include "server/engine/query/queries.h"

namespace nearmiss::cli {

enum class HitFormat { kText, kJson, kVimgrep };

// Writes one line for each hit to standard output.
void PrintHits(const search::Hits& hits, search::SearchKind kind, HitFormat format);

}  // namespace nearmiss::cli

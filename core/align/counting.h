#pragma once
#include <cstddef>
#include <string>

#include "core/align/edit_graph.h"
#include "core/align/region.h"

// Exact counts, as decimal strings.
namespace nearmiss {

// The paths that CostTable::ForEachOptimalPath would visit, in one sweep and linear space.
std::string CountOptimalPaths(const EditGraph& graph, const GraphRegion& region);

// The global alignments of two strings of these lengths, whatever they cost: a Delannoy number.
// O(min(a_size, b_size)) operations on long numbers.
std::string CountAllAlignments(std::size_t a_size, std::size_t b_size);

}  // namespace nearmiss

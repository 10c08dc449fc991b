#pragma once
#include <cstdint>

#include "core/align/alignment.h"
#include "core/align/edit_graph.h"
#include "core/align/region.h"

namespace nearmiss {

// The two ends of an optimal path, and its cost.
struct PathEnds {
  GraphNode start = {};
  GraphNode end = {};
  Cost cost = kInfiniteCost;
  std::int64_t lowest_diagonal = INT64_MIN;  // The path may not go below it.
};

// One sweep of the region, in linear space.
PathEnds FindPathEnds(const EditGraph& graph, const GraphRegion& region);

// Hirschberg's method: finds where the path crosses the middle row, and then aligns the two halves.
// It takes the time of two sweeps and O(|A| + |B|) space, and keeps to the band that each half's
// cost allows. A part of at most `table_nodes` nodes is solved in a CostTable. The end's layer may
// be kAnyLayer.
Alignment AlignByHalving(const EditGraph& graph, const PathEnds& path, std::uint64_t table_nodes);

}  // namespace nearmiss

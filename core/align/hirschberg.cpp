#include "core/align/hirschberg.h"

#include <algorithm>
#include <vector>

#include "core/align/cost_table.h"
#include "core/align/sweep.h"

namespace nearmiss {
namespace {

// The least cost, with the first node at or below a row on a path that has it. Carrying that node
// forward spares a second, reversed graph, and works for edges that jump over the row.
struct CheapestCrossing {
  struct Value {
    Cost cost = kInfiniteCost;
    Cost cost_to_crossing = kInfiniteCost;  // Infinite above the row.
    GraphNode crossing = {};
  };
  static Value One() { return {.cost = 0}; }
  static void Add(Value& sum, const Value& value, Cost edge) {
    if (value.cost + edge < sum.cost)
      sum = {value.cost + edge, value.cost_to_crossing, value.crossing};
  }
  void Finish(const GraphNode& node, Value& value) const {
    if (node.i >= row && value.cost_to_crossing == kInfiniteCost) {
      value = {value.cost, value.cost, node};
    }
  }

  std::uint32_t row;
};

struct Crossing {
  CheapestCrossing::Value path;
  GraphNode end;
};

Crossing FindCrossing(const EditGraph& graph, const GraphRegion& region, std::uint32_t row) {
  Crossing best;
  if (region.IsLocal()) best.path = CheapestCrossing::One();
  Sweep(graph, region, CheapestCrossing{row},
        [&](const GraphNode& end, const CheapestCrossing::Value& value) {
          if (value.cost < best.path.cost) best = {value, end};
        });
  return best;
}

void AppendPath(const EditGraph& graph, const PathEnds& ends, std::uint64_t table_nodes,
                std::vector<GraphEdge>& path) {
  GraphRegion region = NarrowTo(graph, GraphRegion::Between(ends.start, ends.end), ends.cost);
  region.lowest_diagonal = std::max(region.lowest_diagonal, ends.lowest_diagonal);
  // In fewer rows than this the crossing could be the end itself.
  const std::size_t least_rows_to_halve = 2 * graph.reach() + 1;
  if (region.rows() < least_rows_to_halve || NodeCount(graph, region) <= table_nodes) {
    CostTable(graph, region).ForEachOptimalPath([&](const GraphNode&, auto edges) {
      path.insert(path.end(), edges.begin(), edges.end());
      return false;
    });
    return;
  }
  const auto [best, end] = FindCrossing(graph, region, ends.start.i + region.rows() / 2);
  const PathEnds upper{ends.start, best.crossing, best.cost_to_crossing, ends.lowest_diagonal};
  const PathEnds lower{best.crossing, end, best.cost - upper.cost, ends.lowest_diagonal};
  AppendPath(graph, upper, table_nodes, path);
  AppendPath(graph, lower, table_nodes, path);
}

}  // namespace

PathEnds FindPathEnds(const EditGraph& graph, const GraphRegion& region) {
  const auto [best, end] = FindCrossing(graph, region, region.first.i);
  return {best.crossing, end, best.cost, region.lowest_diagonal};
}

Alignment AlignByHalving(const EditGraph& graph, const PathEnds& path, std::uint64_t table_nodes) {
  std::vector<GraphEdge> edges;
  AppendPath(graph, path, table_nodes, edges);
  return graph.AlignmentOf(path.start, edges);
}

}  // namespace nearmiss

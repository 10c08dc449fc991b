#include "core/align/hirschberg.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/align/cost_table.h"
#include "core/align/sweep.h"

namespace nearmiss {
namespace {

// A node in one word, which a sweep can choose between without a branch.
using PackedNode = std::uint64_t;
constexpr PackedNode kNoNode = ~PackedNode{0};

PackedNode Pack(const GraphNode& node) {
  return PackedNode{node.i} << 34 | PackedNode{node.j} << 4 | node.layer;
}

GraphNode Unpack(PackedNode node) {
  return {static_cast<std::uint32_t>(node >> 34),
          static_cast<std::uint32_t>(node >> 4) % (1U << 30),
          static_cast<std::uint32_t>(node % 16)};
}

// The least cost, with the first node at or below a row on a path that has it. Carrying that node
// forward spares a second, reversed graph, and works for edges that jump over the row.
struct CheapestCrossing {
  struct Value {
    Cost cost = kInfiniteCost;
    PackedNode crossing = kNoNode;
  };
  static Value One() { return {.cost = 0}; }
  static void Add(Value& sum, const Value& value, Cost edge) {
    const PackedNode if_cheaper = value.cost + edge < sum.cost ? ~PackedNode{0} : 0;
    sum.crossing ^= (sum.crossing ^ value.crossing) & if_cheaper;
    sum.cost = std::min(sum.cost, value.cost + edge);
  }
  void Finish(const GraphNode& node, Value& value) const {
    if (node.i < row || value.crossing != kNoNode) return;
    value.crossing = Pack(node);
    if (crossing_costs != nullptr && IsFinite(value.cost)) {
      crossing_costs->emplace_back(value.crossing, value.cost);
    }
  }

  std::uint32_t row;
  std::vector<std::pair<PackedNode, Cost>>* crossing_costs;  // In rising order of the nodes.
};

// The part of the best path from its crossing on, with the cost of all of it.
PathEnds FindCrossing(const EditGraph& graph, const GraphRegion& region,
                      const CheapestCrossing& semiring) {
  PathEnds best{.cost = region.IsLocal() ? 0 : kInfiniteCost};
  Sweep(graph, region, semiring, [&](const GraphNode& end, CheapestCrossing::Value value) {
    if (value.cost < best.cost)
      best = {Unpack(value.crossing), end, value.cost, region.lowest_diagonal};
  });
  return best;
}

std::pair<PathEnds, PathEnds> Halves(const EditGraph& graph, const GraphRegion& region) {
  std::vector<std::pair<PackedNode, Cost>> costs;
  const auto middle = static_cast<std::uint32_t>(region.first.i + region.rows() / 2);
  PathEnds lower = FindCrossing(graph, region, {middle, &costs});
  const Cost upper_cost =
      std::lower_bound(costs.begin(), costs.end(), std::pair(Pack(lower.start), -kInfiniteCost))
          ->second;
  lower.cost -= upper_cost;
  return {{region.first, lower.start, upper_cost, region.lowest_diagonal}, lower};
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
  const auto [upper, lower] = Halves(graph, region);
  AppendPath(graph, upper, table_nodes, path);
  AppendPath(graph, lower, table_nodes, path);
}

}  // namespace

PathEnds FindPathEnds(const EditGraph& graph, const GraphRegion& region) {
  return FindCrossing(graph, region, {region.first.i, nullptr});
}

Alignment AlignByHalving(const EditGraph& graph, const PathEnds& path, std::uint64_t table_nodes) {
  std::vector<GraphEdge> edges;
  AppendPath(graph, path, table_nodes, edges);
  return graph.AlignmentOf(path.start, edges);
}

}  // namespace nearmiss

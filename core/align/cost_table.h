#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/align/edit_graph.h"
#include "core/align/region.h"
#include "core/align/sweep.h"

namespace nearmiss {

// Wagner and Fischer's table: the least cost of reaching each node of a region, from which the
// optimal paths are read backwards. 8 bytes a node. The graph must outlive it.
class CostTable {
 public:
  CostTable(const EditGraph& graph, const GraphRegion& region);

  // Not finite if there is no path.
  [[nodiscard]] Cost least_cost() const { return least_cost_; }

  // Calls visit(start, edges) for each optimal path until it returns false, in time proportional to
  // the paths' lengths. Where nothing beats the empty local path, that is visited once.
  void ForEachOptimalPath(
      absl::FunctionRef<bool(const GraphNode& start, std::span<const GraphEdge> path)> visit);

  struct Cell {
    Cost cost = kInfiniteCost;
    bool is_on_optimal_path = false;
  };
  // A row for each prefix of A, of a cell for each prefix of B.
  std::vector<std::vector<Cell>> Cells();

 private:
  Cost CostAt(const GraphNode& node);
  // The edge with this index among those into the node that lie on a cheapest path to it.
  std::optional<GraphEdge> TightEdge(const GraphNode& node, std::size_t index);
  bool IsTightStart(const GraphNode& node) { return region_.IsStart(node) && CostAt(node) == 0; }

  const EditGraph& graph_;
  GraphRegion region_;
  NodeValues<LeastCost::Value> values_;
  Cost least_cost_ = kInfiniteCost;
  std::vector<GraphNode> best_ends_;
};

// The least cost of a path in linear space.
Cost LeastCostOf(const EditGraph& graph, const GraphRegion& region);

}  // namespace nearmiss

#include "core/align/cost_table.h"

#include <algorithm>

#include "absl/container/flat_hash_set.h"

namespace nearmiss {
namespace {

using CostValues = NodeValues<LeastCost::Value>;

// Returns the least cost, and lists the ends that have it. A local path must gain something.
Cost SweepCosts(const EditGraph& graph, const GraphRegion& region, CostValues& values,
                std::vector<GraphNode>* best_ends) {
  Cost least = region.IsLocal() ? 0 : kInfiniteCost;
  Sweep(graph, region, LeastCost{}, values, [&](const GraphNode& end, LeastCost::Value value) {
    if (value.cost > least || !IsFinite(value.cost) || (region.IsLocal() && value.cost == 0))
      return;
    if (best_ends != nullptr) {
      if (value.cost < least) best_ends->clear();
      best_ends->push_back(end);
    }
    least = value.cost;
  });
  return least;
}

}  // namespace

Cost LeastCostOf(const EditGraph& graph, const GraphRegion& region) {
  CostValues values(graph, region, KeptRows::kRecent);
  return SweepCosts(graph, region, values, nullptr);
}

CostTable::CostTable(const EditGraph& graph, const GraphRegion& region)
    : graph_(graph), region_(region), values_(graph, region, KeptRows::kAll) {
  least_cost_ = SweepCosts(graph, region, values_, &best_ends_);
}

Cost CostTable::CostAt(const GraphNode& node) {
  const CostValues::Row row = values_.RowAt(node.i);
  const std::size_t column = node.j - row.first_column;
  return column < row.columns ? row.values[column * graph_.layers() + node.layer].cost
                              : kInfiniteCost;
}

std::optional<GraphEdge> CostTable::TightEdge(const GraphNode& node, std::size_t index) {
  const Cost cost = CostAt(node);
  std::optional<GraphEdge> found;
  const auto visit = [&](const GraphEdge& edge) {
    if (!found && CostAt(edge.Source(node)) + edge.cost == cost && index-- == 0) found = edge;
  };
  graph_.WithShape([&](auto shape) { graph_.ForEachEdgeInto<shape>(node, visit); });
  return found;
}

void CostTable::ForEachOptimalPath(
    absl::FunctionRef<bool(const GraphNode&, std::span<const GraphEdge>)> visit) {
  if (best_ends_.empty() && region_.IsLocal()) visit({}, {});
  struct Branch {
    GraphNode node;
    std::uint32_t edges_tried = 0;
  };
  std::vector<GraphEdge> backwards;
  for (const GraphNode& end : best_ends_) {
    for (std::vector<Branch> branches{{end}}; !branches.empty();) {
      const auto [node, index] = branches.back();
      if (index == 0 && IsTightStart(node) &&
          !visit(node, std::vector(backwards.rbegin(), backwards.rend()))) {
        return;
      }
      if (const std::optional<GraphEdge> edge = TightEdge(node, branches.back().edges_tried++)) {
        backwards.push_back(*edge);
        branches.push_back({edge->Source(node)});
      } else {
        branches.pop_back();
        if (!branches.empty()) backwards.pop_back();
      }
    }
  }
}

std::vector<std::vector<CostTable::Cell>> CostTable::Cells() {
  std::vector cells(graph_.a_size() + 1, std::vector<Cell>(graph_.b_size() + 1));
  for (GraphNode node; node.i <= graph_.a_size(); ++node.i) {
    for (node.j = 0; node.j <= graph_.b_size(); ++node.j) {
      for (node.layer = 0; node.layer < graph_.end_layers(); ++node.layer) {
        cells[node.i][node.j].cost = std::min(cells[node.i][node.j].cost, CostAt(node));
      }
    }
  }
  absl::flat_hash_set<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>> seen;
  for (std::vector<GraphNode> pending = best_ends_; !pending.empty();) {
    const GraphNode node = pending.back();
    pending.pop_back();
    if (!seen.emplace(node.i, node.j, node.layer).second) continue;
    if (node.layer < graph_.end_layers()) cells[node.i][node.j].is_on_optimal_path = true;
    for (std::size_t index = 0; const auto edge = TightEdge(node, index); ++index) {
      pending.push_back(edge->Source(node));
    }
  }
  return cells;
}

}  // namespace nearmiss

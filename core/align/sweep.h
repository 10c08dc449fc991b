#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/align/edit_graph.h"
#include "core/align/region.h"

// The one recurrence behind every weighted distance, similarity and count: a node's value is the
// sum, over the edges into it, of the source's value times the edge. A semiring has
//   Value                      whose default is the sum of no paths;
//   Value One()                the empty path;
//   Add(sum, value, cost)      sum += value * edge;
//   Finish(node, value)        called once a node's value is complete.
namespace nearmiss {

// The least cost of a path: (min, +).
struct LeastCost {
  struct Value {
    Cost cost = kInfiniteCost;
  };
  static Value One() { return {0}; }
  static void Add(Value& sum, const Value& value, Cost edge) {
    sum.cost = std::min(sum.cost, value.cost + edge);
  }
  static void Finish(const GraphNode& /*node*/, Value& /*value*/) {}
};

// The recent rows are those that an edge can still come from.
enum class KeptRows { kRecent, kAll };

inline std::size_t KeptRowCount(const EditGraph& graph, const GraphRegion& region, KeptRows kept) {
  return kept == KeptRows::kAll ? region.rows()
                                : std::min<std::size_t>(region.rows(), graph.reach() + 1);
}

inline std::uint64_t NodeCount(const EditGraph& graph, const GraphRegion& region,
                               KeptRows kept = KeptRows::kAll) {
  return KeptRowCount(graph, region, kept) * region.width() * graph.layers();
}

// The values of a region's nodes.
template <typename Value>
class NodeValues {
 public:
  // The layers of each column lie together.
  struct Row {
    Value* values = nullptr;
    std::uint32_t first_column = 0;
    std::uint32_t columns = 0;
  };

  NodeValues(const EditGraph& graph, const GraphRegion& region, KeptRows kept)
      : region_(region),
        rows_(KeptRowCount(graph, region, kept)),
        layers_(graph.layers()),
        values_(NodeCount(graph, region, kept)) {}

  Row RowAt(std::uint32_t i) {
    if (i < region_.first.i) return {};
    const Span columns = region_.ColumnsOf(i);
    return {values_.data() + (i - region_.first.i) % rows_ * region_.width() * layers_,
            static_cast<std::uint32_t>(columns.begin), static_cast<std::uint32_t>(columns.size())};
  }

 private:
  GraphRegion region_;
  std::size_t rows_;
  std::size_t layers_;
  std::vector<Value> values_;
};

// Sweep for one shape of graph, so that the compiler can drop the other shapes' edges.
template <GraphShape kShape, typename Semiring, typename AtEnd>
[[gnu::flatten, gnu::noinline]] void SweepShape(const EditGraph& graph, const GraphRegion& region,
                                                const Semiring& semiring,
                                                NodeValues<typename Semiring::Value>& values,
                                                AtEnd& at_end) {
  using Value = typename Semiring::Value;
  using Row = typename NodeValues<Value>::Row;
  constexpr std::uint32_t kLayers = LayersOf(kShape);
  std::vector<Row> rows_up(graph.reach() + 1);
  for (std::uint32_t i = region.first.i; i <= region.last.i; ++i) {
    std::shift_right(rows_up.begin(), rows_up.end(), 1);
    const Row row = rows_up[0] = values.RowAt(i);
    const Row above = rows_up[1];
    const bool may_start = region.IsLocal() || i == region.first.i;
    const bool may_end = region.IsLocal() || i == region.last.i;
    Value* slot = row.values;
    for (std::uint32_t j = row.first_column; j < row.first_column + row.columns; ++j) {
#pragma GCC unroll 3
      for (std::uint32_t layer = 0; layer < kLayers; ++layer, ++slot) {
        const GraphNode node{i, j, layer};
        Value sum = may_start && region.IsStart(node) ? semiring.One() : Value{};
        graph.ForEachEdgeInto<kShape>(node, [&](const GraphEdge& edge) {
          const auto [kind, up, left] = edge.edit;
          const Row& from = up == 0 ? row : up == 1 ? above : rows_up[up];
          const std::uint32_t column = j - left - from.first_column;
          if (column < from.columns) {
            semiring.Add(sum, from.values[std::size_t{column} * kLayers + edge.from_layer],
                         edge.cost);
          }
        });
        semiring.Finish(node, sum);
        *slot = std::move(sum);
        if (may_end && region.IsEnd(graph, node)) at_end(node, *slot);
      }
    }
  }
}

// Fills `values` row by row, and calls at_end(node, value) where a path may end.
template <typename Semiring, typename AtEnd>
void Sweep(const EditGraph& graph, const GraphRegion& region, const Semiring& semiring,
           NodeValues<typename Semiring::Value>& values, AtEnd at_end) {
  graph.WithShape([&](auto shape) { SweepShape<shape>(graph, region, semiring, values, at_end); });
}

// The same in linear space.
template <typename Semiring, typename AtEnd>
void Sweep(const EditGraph& graph, const GraphRegion& region, const Semiring& semiring,
           AtEnd at_end) {
  NodeValues<typename Semiring::Value> values(graph, region, KeptRows::kRecent);
  Sweep(graph, region, semiring, values, at_end);
}

}  // namespace nearmiss

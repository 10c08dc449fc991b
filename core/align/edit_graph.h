#pragma once
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "core/align/alignment.h"
#include "core/align/costs.h"

namespace nearmiss {

// The first i characters of A have been aligned with the first j of B. The layer remembers what the
// next edit's cost depends on.
struct GraphNode {
  std::uint32_t i = 0;
  std::uint32_t j = 0;
  std::uint32_t layer = 0;

  friend bool operator==(const GraphNode&, const GraphNode&) = default;
};

struct GraphEdge {
  Edit edit;
  std::uint32_t from_layer = 0;
  Cost cost = 0;

  [[nodiscard]] GraphNode Source(const GraphNode& target) const {
    return {target.i - edit.a_size, target.j - edit.b_size, from_layer};
  }
};

// What the layers have to remember.
enum class GraphShape {
  kLinearGaps,
  kAffineGaps,
  kGapTable,
  kSpanningSwaps,  // With linear gaps.
};

constexpr std::uint32_t LayersOf(GraphShape shape) {
  if (shape == GraphShape::kLinearGaps) return 1;
  return shape == GraphShape::kGapTable ? 5 : 3;
}

// A path may end in the layers below this one.
constexpr std::uint32_t EndLayersOf(GraphShape shape) {
  return shape == GraphShape::kSpanningSwaps ? 1 : LayersOf(shape);
}

// The graph whose paths are the edit scripts from A to B, each exactly once. The strings and the
// costs must outlive it.
class EditGraph {
 public:
  EditGraph(std::u32string_view a, std::u32string_view b, const Costs& costs);

  [[nodiscard]] std::uint32_t a_size() const { return a_.size(); }
  [[nodiscard]] std::uint32_t b_size() const { return b_.size(); }
  [[nodiscard]] const Costs& costs() const { return costs_; }
  [[nodiscard]] std::uint32_t layers() const { return LayersOf(shape_); }
  [[nodiscard]] std::uint32_t end_layers() const { return EndLayersOf(shape_); }
  // No edge crosses more rows.
  [[nodiscard]] std::uint32_t reach() const { return reach_; }

  // Calls use(shape), with the graph's shape as a constant.
  template <typename Use>
  void WithShape(Use use) const {
    using enum GraphShape;
    if (shape_ == kLinearGaps) use(std::integral_constant<GraphShape, kLinearGaps>());
    if (shape_ == kAffineGaps) use(std::integral_constant<GraphShape, kAffineGaps>());
    if (shape_ == kGapTable) use(std::integral_constant<GraphShape, kGapTable>());
    if (shape_ == kSpanningSwaps) use(std::integral_constant<GraphShape, kSpanningSwaps>());
  }

  // Calls visit(GraphEdge) for each edge into the node.
  template <GraphShape kShape, typename Visit>
  void ForEachEdgeInto(const GraphNode& node, Visit visit) const {
    const auto if_allowed = [&](const GraphEdge& edge) {
      if (edge.cost != kInfiniteCost && edge.edit.a_size <= node.i && edge.edit.b_size <= node.j) {
        visit(edge);
      }
    };
    if (kShape == GraphShape::kLinearGaps || node.layer == kSettled) {
      ForEachSettlingEdge<kShape>(node.i, node.j, if_allowed);
    } else if constexpr (kShape == GraphShape::kSpanningSwaps) {
      ForEachEdgeInsideSwap(node, if_allowed);
    } else if constexpr (kShape != GraphShape::kLinearGaps) {
      ForEachGapEdge<kShape>(node.layer, if_allowed);
    }
  }

  // The alignment that follows a path from `start`.
  [[nodiscard]] Alignment AlignmentOf(const GraphNode& start,
                                      std::span<const GraphEdge> path) const;

 private:
  // With non-linear gap costs, the layer says whether the last edit was a gap: kDeleted or
  // kInserted if it was at least as long as the table of gap costs, else a kShort one. With
  // Damerau's swaps, kDeleted and kInserted stand for a gap inside a swap that has not ended yet.
  enum Layer : std::uint32_t { kSettled, kDeleted, kInserted, kShortDeleted, kShortInserted };

  static constexpr std::uint32_t kNoId = UINT32_MAX;

  // The replacements' strings that end at a position of A or B.
  struct Position {
    AhoCorasick::State state = AhoCorasick::kStart;
    std::uint32_t character_id = kNoId;
  };

  static bool IsDeletionLayer(std::uint32_t layer) { return layer % 2 == 1; }
  static Edit Gap(bool is_deletion, std::uint32_t length) {
    return is_deletion ? Edit{EditKind::kDelete, length, 0} : Edit{EditKind::kInsert, 0, length};
  }

  [[nodiscard]] std::vector<Position> PositionsOf(std::u32string_view text) const;
  [[nodiscard]] Cost ListedCost(std::uint32_t from, std::uint32_t to, Cost otherwise) const {
    if (from == kNoId || to == kNoId) return otherwise;
    const Cost cost = table_->CostOf(from, to);
    return cost == kInfiniteCost ? otherwise : cost;
  }

  template <GraphShape kShape, typename Visit>
  void ForEachSettlingEdge(std::uint32_t i, std::uint32_t j, Visit& visit) const {
    const std::uint32_t from = table_ ? in_a_[i].character_id : kNoId;
    const std::uint32_t to = table_ ? in_b_[j].character_id : kNoId;
    const auto from_any_layer = [&](const Edit& edit, Cost cost) {
      for (std::uint32_t layer = 0; layer < EndLayersOf(kShape); ++layer)
        visit({edit, layer, cost});
    };
    if (i > 0 && j > 0) {
      const bool is_equal = a_[i - 1] == b_[j - 1];
      from_any_layer({is_equal ? EditKind::kMatch : EditKind::kSubstitute, 1, 1},
                     is_equal ? costs_.match : ListedCost(from, to, costs_.substitute));
    }
    if (costs_.swap != kInfiniteCost && i > 0 && j > 0 && a_[i - 1] != b_[j - 1]) {
      const bool a_crosses = j > 1 && a_[i - 1] == b_[j - 2];
      const bool b_crosses = i > 1 && a_[i - 2] == b_[j - 1];
      if (a_crosses && b_crosses) from_any_layer({EditKind::kSwap, 2, 2}, costs_.swap);
      if constexpr (kShape == GraphShape::kSpanningSwaps) {
        if (a_crosses) visit({{EditKind::kSwap, 1, 2}, kDeleted, 0});
        if (b_crosses) visit({{EditKind::kSwap, 2, 1}, kInserted, 0});
      }
    }
    if constexpr (EndLayersOf(kShape) == 1) {
      visit({Gap(true, 1), kSettled, ListedCost(from, empty_id_, costs_.deletion.extend)});
      visit({Gap(false, 1), kSettled, ListedCost(empty_id_, to, costs_.insertion.extend)});
    }
    if (table_) ForEachReplacement(i, j, from_any_layer);
  }

  // Calls visit(edit, cost) for the replacements that end here and that no other edge stands for.
  template <typename Visit>
  void ForEachReplacement(std::uint32_t i, std::uint32_t j, Visit& visit) const {
    table_->automaton().ForEachWordAt(in_a_[i].state, [&](std::uint32_t from) {
      table_->automaton().ForEachWordAt(in_b_[j].state, [&](std::uint32_t to) {
        const std::uint32_t a_size = table_->strings()[from].size();
        const std::uint32_t b_size = table_->strings()[to].size();
        if (a_size > 1 || b_size > 1 || (a_size != b_size && end_layers() > 1)) {
          visit({EditKind::kReplace, a_size, b_size}, table_->CostOf(from, to));
        }
      });
    });
  }

  // A gap cannot follow one of its own kind, so that each run is paid for as a whole.
  template <GraphShape kShape, typename Visit>
  void ForEachGapEdge(std::uint32_t layer, Visit& visit) const {
    const bool is_deletion = IsDeletionLayer(layer);
    const GapCosts& gap = is_deletion ? costs_.deletion : costs_.insertion;
    const auto open = [&](std::uint32_t length) {
      const Cost cost = gap.by_length[length - 1];
      visit({Gap(is_deletion, length), kSettled, cost});
      for (std::uint32_t other = is_deletion ? kInserted : kDeleted; other < LayersOf(kShape);
           other += 2) {
        visit({Gap(is_deletion, length), other, cost});
      }
    };
    if (layer >= kShortDeleted) {
      for (std::uint32_t length = 1; length < gap.by_length.size(); ++length) open(length);
    } else {
      visit({Gap(is_deletion, 1), layer, gap.extend});
      open(kShape == GraphShape::kAffineGaps ? 1 : gap.by_length.size());
    }
  }

  // A swap opens on its first character and the first one of the gap, while the other string waits.
  // Gaps on both sides are never cheaper than substitutions, so they need no edges.
  template <typename Visit>
  void ForEachEdgeInsideSwap(const GraphNode& node, Visit& visit) const {
    const bool is_deletion = IsDeletionLayer(node.layer);
    const auto [moving, at] = is_deletion ? std::pair(a_, node.i) : std::pair(b_, node.j);
    const auto [waiting, next] = is_deletion ? std::pair(b_, node.j) : std::pair(a_, node.i);
    const Cost gap = (is_deletion ? costs_.deletion : costs_.insertion).extend;
    if (at > 1 && next + 1 < waiting.size() && moving[at - 2] == waiting[next + 1]) {
      visit({Gap(is_deletion, 2), kSettled, costs_.swap + gap});
    }
    visit({Gap(is_deletion, 1), node.layer, gap});
  }

  std::u32string_view a_;
  std::u32string_view b_;
  const Costs& costs_;
  const ReplacementTable* table_;
  GraphShape shape_;
  std::uint32_t reach_;
  std::uint32_t empty_id_ = kNoId;
  std::vector<Position> in_a_;
  std::vector<Position> in_b_;
};

}  // namespace nearmiss

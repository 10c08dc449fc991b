#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "core/align/edit_graph.h"

namespace nearmiss {

// The part of an edit graph that is searched: a rectangle, cut to a band of diagonals j - i.
struct GraphRegion {
  static constexpr std::uint32_t kAnyLayer = UINT32_MAX;

  static GraphRegion Whole(const EditGraph& graph, Mode mode);
  // The paths from one node to another.
  static GraphRegion Between(const GraphNode& first, const GraphNode& last);

  [[nodiscard]] bool IsLocal() const { return mode == Mode::kLocal || mode == Mode::kRepeat; }
  [[nodiscard]] std::size_t rows() const { return last.i - first.i + 1; }
  // The most columns in a row.
  [[nodiscard]] std::size_t width() const {
    return std::min<std::int64_t>(last.j - first.j, highest_diagonal - lowest_diagonal) + 1;
  }
  [[nodiscard]] Span ColumnsOf(std::uint32_t i) const {
    const std::size_t end = std::min<std::int64_t>(last.j, i + highest_diagonal) + 1;
    return {std::min<std::size_t>(std::max<std::int64_t>(first.j, i + lowest_diagonal), end), end};
  }

  [[nodiscard]] bool IsStart(const GraphNode& node) const {
    return node.layer == first.layer &&
           (IsLocal() || (node.i == first.i && (mode == Mode::kSemiglobal || node.j == first.j)));
  }
  [[nodiscard]] bool IsEnd(const EditGraph& graph, const GraphNode& node) const {
    return (IsLocal() || (node.i == last.i && (mode == Mode::kSemiglobal || node.j == last.j))) &&
           (last.layer == kAnyLayer ? node.layer < graph.end_layers() : node.layer == last.layer);
  }

  Mode mode = Mode::kGlobal;
  GraphNode first;
  GraphNode last;
  std::int64_t lowest_diagonal = 0;
  std::int64_t highest_diagonal = 0;
};

// Ukkonen's band: a path pays for each step from one diagonal to the next, so a cheap one stays
// near the diagonals of its ends.
class BandRule {
 public:
  // Empty if such steps can be free.
  static std::optional<BandRule> For(const Costs& costs);

  // The least that a path across a global region can cost, and what one more step adds.
  [[nodiscard]] Cost LowerBound(const GraphRegion& region) const;
  [[nodiscard]] Cost step() const { return step_; }

  // Leaves out what no path that costs at most `bound` touches. Only global regions shrink.
  [[nodiscard]] GraphRegion Narrow(GraphRegion region, Cost bound) const;

 private:
  BandRule(Cost per_character, Cost step) : per_character_(per_character), step_(step) {}

  Cost per_character_;
  Cost step_;
};

// BandRule::Narrow, if the graph's costs have a rule.
GraphRegion NarrowTo(const EditGraph& graph, const GraphRegion& region, Cost bound);

}  // namespace nearmiss

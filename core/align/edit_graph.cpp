#include "core/align/edit_graph.h"

#include <algorithm>

namespace nearmiss {
namespace {

GraphShape ShapeFor(const Costs& costs) {
  if (costs.swaps_span_gaps) return GraphShape::kSpanningSwaps;
  if (costs.HasLinearGaps()) return GraphShape::kLinearGaps;
  const bool is_affine = costs.deletion.by_length.size() + costs.insertion.by_length.size() == 2;
  return is_affine ? GraphShape::kAffineGaps : GraphShape::kGapTable;
}

}  // namespace

EditGraph::EditGraph(std::u32string_view a, std::u32string_view b, const Costs& costs)
    : a_(a),
      b_(b),
      costs_(costs),
      table_(costs.replacements.get()),
      shape_(ShapeFor(costs)),
      reach_(std::max<std::size_t>(costs.deletion.by_length.size(), IsFinite(costs.swap) ? 2 : 1)) {
  if (table_ == nullptr) return;
  empty_id_ = table_->IdOf(U"").value_or(kNoId);
  in_a_ = PositionsOf(a);
  in_b_ = PositionsOf(b);
  for (const Position& position : in_a_) {
    table_->automaton().ForEachWordAt(position.state, [&](std::uint32_t id) {
      reach_ = std::max<std::uint32_t>(reach_, table_->strings()[id].size());
    });
  }
}

std::vector<EditGraph::Position> EditGraph::PositionsOf(std::u32string_view text) const {
  std::vector<Position> positions(text.size() + 1);
  for (std::size_t i = 0; i < text.size(); ++i) {
    positions[i + 1] = {table_->automaton().Next(positions[i].state, text[i]),
                        table_->IdOf(text.substr(i, 1)).value_or(kNoId)};
  }
  return positions;
}

Alignment EditGraph::AlignmentOf(const GraphNode& start, std::span<const GraphEdge> path) const {
  Alignment alignment{.a = {start.i, start.i}, .b = {start.j, start.j}, .edits = {}};
  for (std::size_t at = 0; at < path.size(); ++at) {
    Edit edit = path[at].edit;
    // The edges inside one of Damerau's swaps make one edit.
    while (at + 1 < path.size() && path[at + 1].from_layer >= end_layers()) {
      const Edit& next = path[++at].edit;
      edit = {EditKind::kSwap, edit.a_size + next.a_size, edit.b_size + next.b_size};
    }
    alignment.Append(edit);
  }
  return alignment;
}

}  // namespace nearmiss

#include "core/align/region.h"

#include <cstdlib>

namespace nearmiss {
namespace {

std::int64_t DiagonalOf(const GraphNode& node) { return std::int64_t{node.j} - node.i; }

}  // namespace

GraphRegion GraphRegion::Between(const GraphNode& first, const GraphNode& last) {
  return {Mode::kGlobal, first, last, std::int64_t{first.j} - last.i,
          std::int64_t{last.j} - first.i};
}

GraphRegion GraphRegion::Whole(const EditGraph& graph, Mode mode) {
  GraphRegion region = Between({}, {graph.a_size(), graph.b_size(), kAnyLayer});
  region.mode = mode;
  // Every string matches itself best on the main diagonal, and the table is symmetric about it.
  if (mode == Mode::kRepeat) region.lowest_diagonal = 1;
  return region;
}

std::optional<BandRule> BandRule::For(const Costs& costs) {
  // Every path pays at least `per_character` for each character, however it is aligned.
  Cost least_pair = std::min({costs.match, costs.substitute, costs.swap / 2});
  if (costs.replacements) least_pair = std::min<Cost>(least_pair, 0);
  const Cost per_character = least_pair >> 1;
  Cost step = kMaxPathCost;
  bool is_bounded = true;
  const auto consider = [&](Cost cost, std::size_t a_size, std::size_t b_size) {
    if (!IsFinite(cost)) return;
    const Cost excess = cost - per_character * static_cast<Cost>(a_size + b_size);
    const auto steps = static_cast<Cost>(std::max(a_size, b_size) - std::min(a_size, b_size));
    if (steps > 0) step = std::min(step, excess / steps);
    is_bounded = is_bounded && excess >= 0;
  };
  for (const GapCosts* gap : {&costs.deletion, &costs.insertion}) {
    consider(gap->extend, 1, 0);
    for (std::size_t size = 1; size <= gap->by_length.size(); ++size) {
      consider(gap->Of(size), size, 0);
    }
  }
  if (costs.replacements) {
    for (const auto& [from, to, cost] : costs.replacements->replacements()) {
      consider(cost, from.size(), to.size());
    }
  }
  if (!is_bounded || step <= 0) return std::nullopt;
  return BandRule(per_character, std::min(step, std::max<Cost>(2 * costs.Largest(), 1)));
}

Cost BandRule::LowerBound(const GraphRegion& region) const {
  const Cost characters = Cost{region.last.i - region.first.i} + (region.last.j - region.first.j);
  return per_character_ * characters +
         step_ * std::abs(DiagonalOf(region.last) - DiagonalOf(region.first));
}

GraphRegion BandRule::Narrow(GraphRegion region, Cost bound) const {
  if (region.mode != Mode::kGlobal) return region;
  // The edge that closes one of Damerau's swaps takes a step that was paid for earlier.
  constexpr std::int64_t kSlack = 2;
  const std::int64_t stray = std::max<Cost>(bound - LowerBound(region), 0) / step_ / 2 + kSlack;
  const auto [low, high] = std::minmax({DiagonalOf(region.first), DiagonalOf(region.last)});
  region.lowest_diagonal = std::max(region.lowest_diagonal, low - stray);
  region.highest_diagonal = std::min(region.highest_diagonal, high + stray);
  return region;
}

GraphRegion NarrowTo(const EditGraph& graph, const GraphRegion& region, Cost bound) {
  const std::optional<BandRule> rule = BandRule::For(graph.costs());
  return rule ? rule->Narrow(region, bound) : region;
}

}  // namespace nearmiss

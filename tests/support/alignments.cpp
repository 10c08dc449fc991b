#include "tests/support/alignments.h"

#include <algorithm>
#include <array>

namespace nearmiss::testing {
namespace {

Cost Listed(const Costs& costs, std::u32string_view from, std::u32string_view to, Cost otherwise) {
  if (!costs.replacements) return otherwise;
  for (const SubstringEdit& replacement : costs.replacements->replacements()) {
    if (replacement.from == from && replacement.to == to) return replacement.cost;
  }
  return otherwise;
}

Cost Plus(Cost x, Cost y) { return IsFinite(x) && IsFinite(y) ? x + y : kInfiniteCost; }

Cost SwapCost(const Costs& costs, std::u32string_view from, std::u32string_view to) {
  if (from.size() < 2 || to.size() < 2 || from.front() != to.back() || from.back() != to.front() ||
      from.front() == from.back() || (from.size() + to.size() > 4 && !costs.swaps_span_gaps)) {
    return kInfiniteCost;
  }
  return Plus(costs.swap, costs.deletion.Of(from.size() - 2) + costs.insertion.Of(to.size() - 2));
}

Cost GapCost(const Costs& costs, std::u32string_view from, std::u32string_view to) {
  const GapCosts& gap = to.empty() ? costs.deletion : costs.insertion;
  if (!costs.HasLinearGaps()) return gap.Of(from.size() + to.size());
  Cost sum = 0;
  for (const char32_t c : from) sum = Plus(sum, Listed(costs, {&c, 1}, U"", gap.extend));
  for (const char32_t c : to) sum = Plus(sum, Listed(costs, U"", {&c, 1}, gap.extend));
  return sum;
}

Cost PairsCost(const Costs& costs, bool are_equal, std::u32string_view from,
               std::u32string_view to) {
  Cost sum = from.size() == to.size() ? 0 : kInfiniteCost;
  for (std::size_t i = 0; i < from.size() && IsFinite(sum); ++i) {
    if ((from[i] == to[i]) != are_equal) return kInfiniteCost;
    sum =
        Plus(sum, are_equal ? costs.match
                            : Listed(costs, from.substr(i, 1), to.substr(i, 1), costs.substitute));
  }
  return sum;
}

Cost EditCost(const Costs& costs, EditKind kind, std::u32string_view from, std::u32string_view to) {
  switch (kind) {
    case EditKind::kMatch:
    case EditKind::kSubstitute:
      return PairsCost(costs, kind == EditKind::kMatch, from, to);
    case EditKind::kDelete:
    case EditKind::kInsert:
      return (kind == EditKind::kDelete ? to : from).empty() ? GapCost(costs, from, to)
                                                             : kInfiniteCost;
    case EditKind::kSwap:
      return SwapCost(costs, from, to);
    case EditKind::kReplace:
      break;
  }
  const bool is_plain =
      from.size() <= 1 && to.size() <= 1 && (from.size() == to.size() || costs.HasLinearGaps());
  return is_plain ? kInfiniteCost : Listed(costs, from, to, kInfiniteCost);
}

// Calls visit(edit, cost) for every allowed edit of a prefix of `a` into a prefix of `b`. Gaps that
// are not linear are whole runs.
template <typename Visit>
void ForEachFirstEdit(std::u32string_view a, std::u32string_view b, const Costs& costs,
                      Visit visit) {
  const auto offer = [&](EditKind kind, std::uint32_t i, std::uint32_t j) {
    if (i > a.size() || j > b.size() || i + j == 0) return;
    const Cost cost = EditCost(costs, kind, a.substr(0, i), b.substr(0, j));
    if (IsFinite(cost)) visit(Edit{kind, i, j}, cost);
  };
  offer(EditKind::kMatch, 1, 1);
  offer(EditKind::kSubstitute, 1, 1);
  const std::size_t longest_gap = costs.HasLinearGaps() ? 1 : std::max(a.size(), b.size());
  for (std::size_t length = 1; length <= longest_gap; ++length) {
    offer(EditKind::kDelete, length, 0);
    offer(EditKind::kInsert, 0, length);
  }
  if (costs.replacements) {
    for (const auto& [from, to, cost] : costs.replacements->replacements()) {
      if (a.starts_with(from) && b.starts_with(to))
        offer(EditKind::kReplace, from.size(), to.size());
    }
  }
  if (costs.swaps_span_gaps && !a.empty() && !b.empty()) {
    const std::size_t i = a.find(b[0], 1);
    const std::size_t j = b.find(a[0], 1);
    if (i < a.size() && j < b.size()) offer(EditKind::kSwap, i + 1, j + 1);
  } else {
    offer(EditKind::kSwap, 2, 2);
  }
}

bool IsWholeRun(EditKind kind, const Costs& costs) {
  return (kind == EditKind::kDelete || kind == EditKind::kInsert) && !costs.HasLinearGaps();
}

struct BruteForce {
  void Extend(const Alignment& so_far, Cost cost) {
    const bool may_end = is_local || (so_far.a.end == a.size() &&
                                      (mode == Mode::kSemiglobal || so_far.b.end == b.size()));
    if (may_end && cost < optimum.cost) optimum = {cost, {}};
    if (may_end && cost == optimum.cost) optimum.alignments.push_back(so_far);
    ForEachFirstEdit(a.substr(so_far.a.end), b.substr(so_far.b.end), costs,
                     [&](Edit edit, Cost more) {
                       if (IsWholeRun(edit.kind, costs) && !so_far.edits.empty() &&
                           so_far.edits.back().kind == edit.kind)
                         return;
                       Alignment longer = so_far;
                       longer.Append(edit);
                       if (mode != Mode::kRepeat || longer.a.end < longer.b.end)
                         Extend(longer, cost + more);
                     });
  }

  std::u32string_view a;
  std::u32string_view b;
  const Costs& costs;
  Mode mode;
  bool is_local = mode == Mode::kLocal || mode == Mode::kRepeat;
  Optimum optimum = {};
};

}  // namespace

Cost ReferenceCostOf(const Alignment& alignment, std::u32string_view a, std::u32string_view b,
                     const Costs& costs) {
  if (alignment.a.end > a.size() || alignment.b.end > b.size()) return kInfiniteCost;
  a = a.substr(alignment.a.begin, alignment.a.size());
  b = b.substr(alignment.b.begin, alignment.b.size());
  Cost sum = 0;
  for (const auto& [kind, a_size, b_size] : alignment.edits) {
    if (a_size > a.size() || b_size > b.size()) return kInfiniteCost;
    sum = Plus(sum, EditCost(costs, kind, a.substr(0, a_size), b.substr(0, b_size)));
    a.remove_prefix(a_size);
    b.remove_prefix(b_size);
  }
  return a.empty() && b.empty() ? sum : kInfiniteCost;
}

Optimum BruteForceOptimum(std::u32string_view a, std::u32string_view b, const Costs& costs,
                          Mode mode) {
  BruteForce search{a, b, costs, mode};
  for (std::size_t i = 0; i <= (search.is_local ? a.size() : 0); ++i) {
    for (std::size_t j = 0; j <= (mode == Mode::kGlobal ? 0 : b.size()); ++j) {
      if (mode != Mode::kRepeat || i < j) search.Extend({{i, i}, {j, j}, {}}, 0);
    }
  }
  return search.is_local && search.optimum.cost >= 0 ? Optimum{0, {Alignment{}}} : search.optimum;
}

Cost ReferenceLeastCost(std::u32string_view a, std::u32string_view b, const Costs& costs) {
  // The least cost of the rest: after a deletion, after an insertion, and after anything else.
  constexpr std::array kLast{EditKind::kDelete, EditKind::kInsert, EditKind::kMatch};
  using Cell = std::array<Cost, kLast.size()>;
  std::vector rest(a.size() + 1, std::vector<Cell>(b.size() + 1));
  for (std::size_t i = a.size() + 1; i-- > 0;) {
    for (std::size_t j = b.size() + 1; j-- > 0;) {
      rest[i][j].fill(i == a.size() && j == b.size() ? 0 : kInfiniteCost);
      ForEachFirstEdit(a.substr(i), b.substr(j), costs, [&](Edit edit, Cost cost) {
        const std::size_t state =
            std::find(kLast.begin(), kLast.end() - 1, edit.kind) - kLast.begin();
        for (std::size_t last = 0; last < kLast.size(); ++last) {
          if (IsWholeRun(edit.kind, costs) && last == state) continue;
          rest[i][j][last] =
              std::min(rest[i][j][last], Plus(cost, rest[i + edit.a_size][j + edit.b_size][state]));
        }
      });
    }
  }
  return rest[0][0].back();
}

}  // namespace nearmiss::testing

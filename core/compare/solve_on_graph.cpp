#include <algorithm>
#include <cstdlib>

#include "core/align/cost_table.h"
#include "core/align/hirschberg.h"
#include "core/align/unit_alignment.h"
#include "core/compare/problem.h"
#include "core/distance/qgram.h"

namespace nearmiss {
namespace {

// Some minutes of work.
constexpr std::uint64_t kMaxSweptNodes = std::uint64_t{1} << 34;
// The recent rows of a sweep in linear space: 1 GB.
constexpr std::uint64_t kMaxRecentNodes = std::uint64_t{1} << 26;
// The largest parts that are solved in a table rather than halved.
constexpr std::uint64_t kHirschbergTableNodes = 16;
constexpr std::uint64_t kBandTableNodes = std::uint64_t{1} << 23;

std::string_view AdviceFor(const Problem& problem) {
  return problem.unit_edits || problem.metric == Metric::kLcf
             ? "algorithm auto would serve"
             : "metrics osa and levenshtein have faster algorithms";
}

absl::Status CheckSweep(const Problem& problem, const EditGraph& graph, const GraphRegion& region) {
  // A table of gap costs multiplies the edges into each node.
  const Costs& costs = problem.costs;
  const std::uint64_t limit =
      2 * kMaxSweptNodes / (costs.deletion.by_length.size() + costs.insertion.by_length.size());
  if (NodeCount(graph, region) > limit) {
    return TooManyCells("the table", NodeCount(graph, region), limit, AdviceFor(problem));
  }
  const std::uint64_t recent = NodeCount(graph, region, KeptRows::kRecent);
  if (recent > kMaxRecentNodes) {
    return TooManyCells("a row of the table", recent, kMaxRecentNodes, AdviceFor(problem));
  }
  return absl::OkStatus();
}

// What the cheapest path is likely to cost beyond the rule's lower bound, at least. Starting there
// saves the narrower sweeps, and refuses a hopeless job at once.
Cost FirstMargin(const Problem& problem, const BandRule& rule, CompareAlgorithm algorithm) {
  const Cost least = 2 * rule.step();
  if (problem.costs.replacements) return least;
  std::size_t edits = QgramLowerBound(problem.a, problem.b, UnitEdits::kOsa);
  if (algorithm == CompareAlgorithm::kAuto) {
    const auto exact = AlignUnit(problem.a, problem.b, {.with_alignment = false});
    if (exact.ok()) edits = exact->distance;
  }
  const Cost further_edits =
      static_cast<Cost>(edits) - std::abs(std::ssize(problem.a) - std::ssize(problem.b));
  const Costs& costs = problem.costs;
  const Cost least_edit = std::min({rule.step(), costs.substitute - costs.match, costs.swap});
  return std::max(least, further_edits * least_edit);
}

// Ukkonen's method: the band doubles until the cheapest path in it is within the band's bound.
// O(|A| * d) time and O(d) space.
absl::StatusOr<PathEnds> FindEndsByDoubling(const Problem& problem, const EditGraph& graph,
                                            const BandRule& rule, Cost margin) {
  // A narrow band often holds the best path already, and then one more sweep proves it.
  constexpr Cost kShortcut = 8;
  const GraphRegion whole = GraphRegion::Whole(graph, Mode::kGlobal);
  const Cost floor = rule.LowerBound(whole);
  for (;;) {
    const GraphRegion band = rule.Narrow(whole, floor + margin);
    if (absl::Status status = CheckSweep(problem, graph, band); !status.ok()) return status;
    const Cost cost = LeastCostOf(graph, band);
    const bool is_whole = band.lowest_diagonal == whole.lowest_diagonal &&
                          band.highest_diagonal == whole.highest_diagonal;
    if (cost <= floor + margin || is_whole) return PathEnds{whole.first, whole.last, cost};
    margin = (cost - floor) / kShortcut <= margin ? cost - floor : 2 * margin;
  }
}

absl::StatusOr<PathEnds> FindEnds(const Problem& problem, const EditGraph& graph,
                                  CompareAlgorithm algorithm, bool with_alignment) {
  const std::optional<BandRule> rule = BandRule::For(problem.costs);
  if (rule && problem.mode == Mode::kGlobal) {
    return FindEndsByDoubling(problem, graph, *rule, FirstMargin(problem, *rule, algorithm));
  }
  if (algorithm == CompareAlgorithm::kBand) {
    return absl::InvalidArgumentError(
        "algorithm band serves only mode global, with gaps that are not free; algorithm hirschberg "
        "would serve");
  }
  const GraphRegion region = GraphRegion::Whole(graph, problem.mode);
  if (absl::Status status = CheckSweep(problem, graph, region); !status.ok()) return status;
  return with_alignment ? FindPathEnds(graph, region)
                        : PathEnds{{}, {}, LeastCostOf(graph, region)};
}

absl::StatusOr<Solution> SolveInTable(const Problem& problem, const EditGraph& graph,
                                      bool with_alignment) {
  const GraphRegion region = GraphRegion::Whole(graph, problem.mode);
  if (!with_alignment) {
    if (absl::Status status = CheckSweep(problem, graph, region); !status.ok()) return status;
    return Solution{LeastCostOf(graph, region), {}};
  }
  if (NodeCount(graph, region) > kMaxTableNodes) {
    return TooManyCells("algorithm table", NodeCount(graph, region), kMaxTableNodes,
                        "algorithm hirschberg or auto would serve");
  }
  CostTable table(graph, region);
  Solution solution{table.least_cost(), {}};
  table.ForEachOptimalPath([&](const GraphNode& start, std::span<const GraphEdge> path) {
    solution.alignment = graph.AlignmentOf(start, path);
    return false;
  });
  return solution;
}

absl::StatusOr<Solution> SolveInLinearSpace(const Problem& problem, const EditGraph& graph,
                                            CompareAlgorithm algorithm, bool with_alignment) {
  const absl::StatusOr<PathEnds> ends = FindEnds(problem, graph, algorithm, with_alignment);
  if (!ends.ok()) return ends.status();
  Solution solution{ends->cost, {}};
  if (with_alignment && IsFinite(ends->cost)) {
    const bool always_halves = algorithm == CompareAlgorithm::kHirschberg;
    solution.alignment =
        AlignByHalving(graph, *ends, always_halves ? kHirschbergTableNodes : kBandTableNodes);
  }
  return solution;
}

}  // namespace

absl::StatusOr<Solution> SolveOnGraph(const Problem& problem, CompareAlgorithm algorithm,
                                      bool with_alignment) {
  constexpr std::uint64_t kSmallTable = std::uint64_t{1} << 14;
  const EditGraph graph(problem.a, problem.b, problem.costs);
  const bool is_small = NodeCount(graph, GraphRegion::Whole(graph, problem.mode)) <= kSmallTable;
  absl::StatusOr<Solution> solution =
      algorithm == CompareAlgorithm::kTable || (algorithm == CompareAlgorithm::kAuto && is_small)
          ? SolveInTable(problem, graph, with_alignment)
          : SolveInLinearSpace(problem, graph, algorithm, with_alignment);
  if (solution.ok() && !IsFinite(solution->cost)) {
    return absl::InvalidArgumentError("the edits that these costs allow cannot turn A into B");
  }
  return solution;
}

}  // namespace nearmiss

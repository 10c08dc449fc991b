#include <algorithm>
#include <cstdlib>
#include <utility>

#include "core/align/cost_table.h"
#include "core/align/hirschberg.h"
#include "core/align/unit_alignment.h"
#include "core/align/wavefront.h"
#include "core/compare/solve.h"
#include "core/distance/qgram.h"
#include "core/text/strings.h"

namespace nearmiss {
namespace {

// Some minutes of work. An algorithm that was not asked for by name gets a quarter.
constexpr std::uint64_t kMaxSweptNodes = std::uint64_t{1} << 34;
constexpr std::uint64_t kMaxAutoSweptNodes = kMaxSweptNodes / 4;
// The recent rows of a sweep in linear space: 1 GB.
constexpr std::uint64_t kMaxRecentNodes = std::uint64_t{1} << 26;
constexpr std::uint64_t kMaxWavefrontCells = std::uint64_t{1} << 31;
// The largest parts that are solved in a table rather than halved.
constexpr std::uint64_t kHirschbergTableNodes = 16;
constexpr std::uint64_t kBandTableNodes = std::uint64_t{1} << 23;
// Up to here, a table costs less than choosing something better.
constexpr std::uint64_t kSmallTableNodes = std::uint64_t{1} << 14;
// Edits() stops counting here: a long text with more edits is past the limits of every method.
constexpr std::size_t kMostEditsCounted = std::size_t{1} << 16;

// About the least that one edit of a character adds to the cost of a path.
Cost LeastEditCost(const Costs& costs, const BandRule& rule) {
  Cost least = std::min({rule.step(), costs.substitute - costs.match, costs.swap});
  if (!costs.replacements) return least;
  for (const auto& [from, to, cost] : costs.replacements->replacements()) {
    least = std::min(least, cost / std::max({std::ssize(from), std::ssize(to), std::ptrdiff_t{1}}));
  }
  return least;
}

class GraphSolver {
 public:
  GraphSolver(const Problem& problem, CompareAlgorithm algorithm, bool with_alignment)
      : problem_(problem),
        algorithm_(algorithm),
        with_alignment_(with_alignment),
        graph_(problem.a, problem.b, problem.costs),
        whole_(GraphRegion::Whole(graph_, problem.mode)) {}

  absl::StatusOr<Solution> Run() {
    const bool is_auto = algorithm_ == CompareAlgorithm::kAuto;
    const std::uint64_t nodes = NodeCount(graph_, whole_);
    if (algorithm_ == CompareAlgorithm::kTable || (is_auto && nodes <= kSmallTableNodes)) {
      return InTable();
    }
    if (algorithm_ == CompareAlgorithm::kDiagonal) return ByWavefronts(kMaxWavefrontCells);
    if (is_auto) {
      absl::StatusOr<Solution> solution = ByWavefronts(std::min(nodes, kMaxWavefrontCells));
      if (solution.ok()) return solution;
    }
    return InLinearSpace();
  }

 private:
  // A rough lower bound on the edits between the texts. It lets us skip bands that are too narrow,
  // and refuse a job that is too large before starting it.
  std::size_t Edits() {
    if (!edits_) edits_ = CappedOsaDistance(problem_.a, problem_.b, kMostEditsCounted);
    return *edits_;
  }

  absl::StatusOr<Solution> ByWavefronts(std::uint64_t max_cells) {
    const std::optional<WavefrontMoves> moves = WavefrontMoves::For(problem_.costs);
    if (!moves || problem_.mode != Mode::kGlobal) {
      return absl::InvalidArgumentError(
          "algorithm diagonal serves only mode global, with linear or affine gaps and costs that "
          "are small multiples of one unit; algorithm hirschberg would serve");
    }
    if (moves->CellsFor(Edits()) <= max_cells) {
      auto result = AlignByWavefronts(problem_.a, problem_.b, *moves, {with_alignment_, max_cells});
      if (result) return Solution{result->cost, std::move(result->alignment)};
    }
    return absl::ResourceExhaustedError(
        Concat("the texts are too different for algorithm diagonal: the limit is ", max_cells,
               " cells; ", FasterWay()));
  }

  [[nodiscard]] std::string_view FasterWay() const {
    return problem_.unit_edits || problem_.metric == Metric::kLcf
               ? "algorithm auto would serve"
               : "metrics osa and levenshtein have faster algorithms";
  }

  [[nodiscard]] absl::Status CheckSweep(const GraphRegion& region) const {
    // A table of gap costs multiplies the edges into each node, and replacements are looked up.
    const Costs& costs = problem_.costs;
    const std::uint64_t work =
        (costs.deletion.by_length.size() + costs.insertion.by_length.size()) / 2 *
        (costs.replacements ? 2 : 1);
    const std::uint64_t nodes = NodeCount(graph_, region);
    const std::uint64_t limit =
        (algorithm_ == CompareAlgorithm::kAuto ? kMaxAutoSweptNodes : kMaxSweptNodes) / work;
    if (nodes > limit) {
      return TooManyCells("the table", nodes, limit,
                          nodes > kMaxSweptNodes / work
                              ? FasterWay()
                              : "algorithm hirschberg has a higher limit, and can take minutes");
    }
    const std::uint64_t recent = NodeCount(graph_, region, KeptRows::kRecent);
    if (recent > kMaxRecentNodes) {
      return TooManyCells("a row of the table", recent, kMaxRecentNodes, FasterWay());
    }
    return absl::OkStatus();
  }

  // What the cheapest path is likely to cost beyond the rule's lower bound, at least.
  Cost FirstMargin(const BandRule& rule) {
    const std::size_t edits = algorithm_ == CompareAlgorithm::kAuto
                                  ? Edits()
                                  : QgramLowerBound(problem_.a, problem_.b, UnitEdits::kOsa);
    const Cost further_edits = std::max<Cost>(
        static_cast<Cost>(edits) - std::abs(std::ssize(problem_.a) - std::ssize(problem_.b)), 0);
    return std::max(2 * rule.step(), further_edits * LeastEditCost(problem_.costs, rule));
  }

  // Ukkonen's method: the band doubles until the cheapest path in it is within the band's bound.
  // O(|A| * d) time and O(d) space.
  absl::StatusOr<PathEnds> FindEndsByDoubling(const BandRule& rule) {
    // A narrow band often holds the best path already, and then one more sweep proves it.
    constexpr Cost kShortcut = 8;
    const Cost floor = rule.LowerBound(whole_);
    for (Cost margin = FirstMargin(rule);;) {
      const GraphRegion band = rule.Narrow(whole_, floor + margin);
      if (absl::Status status = CheckSweep(band); !status.ok()) return status;
      const Cost cost = LeastCostOf(graph_, band);
      const bool is_whole = band.lowest_diagonal == whole_.lowest_diagonal &&
                            band.highest_diagonal == whole_.highest_diagonal;
      if (cost <= floor + margin || is_whole) return PathEnds{whole_.first, whole_.last, cost};
      margin = (cost - floor) / kShortcut <= margin ? cost - floor : 2 * margin;
    }
  }

  absl::StatusOr<PathEnds> FindEnds() {
    const std::optional<BandRule> rule = BandRule::For(problem_.costs);
    if (rule && problem_.mode == Mode::kGlobal) return FindEndsByDoubling(*rule);
    if (algorithm_ == CompareAlgorithm::kBand) {
      return absl::InvalidArgumentError(
          "algorithm band serves only mode global, with gaps that are not free; algorithm "
          "hirschberg would serve");
    }
    if (absl::Status status = CheckSweep(whole_); !status.ok()) return status;
    return with_alignment_ ? FindPathEnds(graph_, whole_)
                           : PathEnds{{}, {}, LeastCostOf(graph_, whole_)};
  }

  absl::StatusOr<Solution> InLinearSpace() {
    const absl::StatusOr<PathEnds> ends = FindEnds();
    if (!ends.ok()) return ends.status();
    Solution solution{ends->cost, {}};
    if (with_alignment_ && IsFinite(ends->cost)) {
      const bool always_halves = algorithm_ == CompareAlgorithm::kHirschberg;
      solution.alignment =
          AlignByHalving(graph_, *ends, always_halves ? kHirschbergTableNodes : kBandTableNodes);
    }
    return solution;
  }

  [[nodiscard]] absl::StatusOr<Solution> InTable() const {
    if (!with_alignment_) {
      if (absl::Status status = CheckSweep(whole_); !status.ok()) return status;
      return Solution{LeastCostOf(graph_, whole_), {}};
    }
    if (NodeCount(graph_, whole_) > kMaxTableNodes) {
      return TooManyCells("algorithm table", NodeCount(graph_, whole_), kMaxTableNodes,
                          "algorithm hirschberg or auto would serve");
    }
    CostTable table(graph_, whole_);
    Solution solution{table.least_cost(), {}};
    table.ForEachOptimalPath([&](const GraphNode& start, std::span<const GraphEdge> path) {
      solution.alignment = graph_.AlignmentOf(start, path);
      return false;
    });
    return solution;
  }

  const Problem& problem_;
  CompareAlgorithm algorithm_;
  bool with_alignment_;
  EditGraph graph_;
  GraphRegion whole_;
  std::optional<std::size_t> edits_;
};

}  // namespace

absl::StatusOr<Solution> SolveOnGraph(const Problem& problem, CompareAlgorithm algorithm,
                                      bool with_alignment) {
  absl::StatusOr<Solution> solution = GraphSolver(problem, algorithm, with_alignment).Run();
  if (solution.ok() && !IsFinite(solution->cost)) {
    return absl::InvalidArgumentError("the edits that these costs allow cannot turn A into B");
  }
  return solution;
}

}  // namespace nearmiss

#include "core/compare/compare.h"

#include <algorithm>

#include "core/align/cost_table.h"
#include "core/align/counting.h"
#include "core/compare/problem.h"
#include "core/compare/solve.h"
#include "core/distance/qgram.h"
#include "core/text/strings.h"

namespace nearmiss {
namespace {

constexpr std::size_t kMaxComparedLength = (std::size_t{1} << 28) - 1;
constexpr std::size_t kMaxQ = 1024;
constexpr std::size_t kMaxMatrixLength = 1000;
constexpr std::size_t kMaxCountedLength = 100'000;
constexpr std::uint64_t kMaxCountedNodes = std::uint64_t{1} << 29;

absl::StatusOr<Comparison> CompareQgrams(std::u32string_view a, std::u32string_view b,
                                         const CompareOptions& options) {
  if (options.q == 0 || options.q > kMaxQ) {
    return absl::InvalidArgumentError(Concat("q must be from 1 to the limit of ", kMaxQ));
  }
  if (options.mode != Mode::kGlobal || options.algorithm != CompareAlgorithm::kAuto) {
    return absl::InvalidArgumentError(
        "metric qgram aligns nothing, so it takes only mode global and algorithm auto");
  }
  absl::Status length = CheckComparedLength(std::max(a.size(), b.size()));
  if (!length.ok()) return length;
  return Comparison{static_cast<double>(QgramDistance(a, b, options.q)), {}};
}

// Calls use(problem, graph, region) with a region that holds all the optimal paths.
template <typename Use>
absl::Status WithOptimalRegion(std::u32string_view a, std::u32string_view b,
                               const CompareOptions& options, std::string_view job,
                               std::uint64_t max_nodes, Use use) {
  const absl::StatusOr<Problem> problem = Problem::Pose(a, b, options);
  if (!problem.ok()) return problem.status();
  const EditGraph graph(a, b, problem->costs);
  const GraphRegion whole = GraphRegion::Whole(graph, problem->mode);
  // Skips solving if even the narrowest possible region is over the limit.
  GraphRegion region = NarrowTo(graph, whole, -kMaxPathCost);
  if (NodeCount(graph, region) <= max_nodes) {
    const absl::StatusOr<Solution> best = Solve(*problem, options.algorithm, false);
    if (!best.ok()) return best.status();
    region = NarrowTo(graph, whole, best->cost);
  }
  if (NodeCount(graph, region) > max_nodes) {
    return TooManyCells(job, NodeCount(graph, region), max_nodes, "one alignment can be had");
  }
  use(*problem, graph, region);
  return absl::OkStatus();
}

absl::Status CheckLength(std::u32string_view a, std::u32string_view b, std::string_view job,
                         std::size_t limit) {
  if (std::max(a.size(), b.size()) <= limit) return absl::OkStatus();
  return absl::ResourceExhaustedError(Concat(job, " has a limit of ", limit, " characters a text"));
}

}  // namespace

std::vector<std::pair<std::string, Metric>> MetricNames() {
  return {
      {"osa", Metric::kOsa},
      {"damerau", Metric::kDamerau},
      {"levenshtein", Metric::kLevenshtein},
      {"hamming", Metric::kHamming},
      {"indel", Metric::kIndel},
      {"lcs", Metric::kLcs},
      {"scs", Metric::kScs},
      {"lcf", Metric::kLcf},
      {"qgram", Metric::kQgram},
      {"weighted", Metric::kWeighted},
      {"similarity", Metric::kSimilarity},
  };
}

std::vector<std::pair<std::string, Mode>> ModeNames() {
  return {
      {"global", Mode::kGlobal},
      {"semiglobal", Mode::kSemiglobal},
      {"local", Mode::kLocal},
      {"repeat", Mode::kRepeat},
  };
}

std::vector<std::pair<std::string, CompareAlgorithm>> CompareAlgorithmNames() {
  return {
      {"auto", CompareAlgorithm::kAuto},
      {"table", CompareAlgorithm::kTable},
      {"wagner-fischer", CompareAlgorithm::kTable},
      {"hirschberg", CompareAlgorithm::kHirschberg},
      {"band", CompareAlgorithm::kBand},
      {"diagonal", CompareAlgorithm::kDiagonal},
      {"bit-vector", CompareAlgorithm::kBitVector},
  };
}

absl::Status CheckComparedLength(std::size_t length) {
  if (length <= kMaxComparedLength) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      Concat("a text is over the limit of ", kMaxComparedLength, " characters"));
}

absl::StatusOr<Comparison> Compare(std::u32string_view a, std::u32string_view b,
                                   const CompareOptions& options) {
  if (options.metric == Metric::kQgram) return CompareQgrams(a, b, options);
  const absl::StatusOr<Problem> problem = Problem::Pose(a, b, options);
  if (!problem.ok()) return problem.status();
  absl::StatusOr<Solution> solution = Solve(*problem, options.algorithm, options.with_alignment);
  if (!solution.ok()) return solution.status();
  return Comparison{problem->ValueOf(solution->cost), std::move(solution->alignment)};
}

absl::Status ForEachOptimalAlignment(std::u32string_view a, std::u32string_view b,
                                     const CompareOptions& options,
                                     absl::FunctionRef<bool(const Comparison&)> visit) {
  return WithOptimalRegion(
      a, b, options, "listing the alignments", kMaxTableNodes,
      [&](const Problem& problem, const EditGraph& graph, const GraphRegion& region) {
        CostTable table(graph, region);
        table.ForEachOptimalPath([&](const GraphNode& start, std::span<const GraphEdge> path) {
          return visit({problem.ValueOf(table.least_cost()), graph.AlignmentOf(start, path)});
        });
      });
}

absl::StatusOr<AlignmentCounts> CountAlignments(std::u32string_view a, std::u32string_view b,
                                                const CompareOptions& options) {
  constexpr std::string_view kJob = "counting the alignments";
  if (absl::Status status = CheckLength(a, b, kJob, kMaxCountedLength); !status.ok()) return status;
  AlignmentCounts counts;
  absl::Status status = WithOptimalRegion(
      a, b, options, kJob, kMaxCountedNodes,
      [&](const Problem&, const EditGraph& graph, const GraphRegion& region) {
        counts = {CountOptimalPaths(graph, region), CountAllAlignments(a.size(), b.size())};
      });
  if (!status.ok()) return status;
  return counts;
}

absl::StatusOr<Matrix> CompareMatrix(std::u32string_view a, std::u32string_view b,
                                     const CompareOptions& options) {
  if (absl::Status status = CheckLength(a, b, "the matrix", kMaxMatrixLength); !status.ok()) {
    return status;
  }
  const absl::StatusOr<Problem> problem = Problem::Pose(a, b, options);
  if (!problem.ok()) return problem.status();
  const EditGraph graph(a, b, problem->costs);
  Matrix matrix;
  for (const auto& cells : CostTable(graph, GraphRegion::Whole(graph, problem->mode)).Cells()) {
    std::vector<MatrixCell>& row = matrix.emplace_back();
    for (const auto& [cost, is_on_optimal_path] : cells) {
      row.push_back({IsFinite(cost) ? std::optional(problem->ValueOf(cost)) : std::nullopt,
                     is_on_optimal_path});
    }
  }
  return matrix;
}

}  // namespace nearmiss

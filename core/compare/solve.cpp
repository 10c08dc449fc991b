#include "core/compare/solve.h"

#include <utility>

#include "core/align/unit_alignment.h"
#include "core/distance/hamming.h"
#include "core/repeats/repeats.h"
#include "core/text/strings.h"

namespace nearmiss {
namespace {

constexpr std::uint64_t kMaxHammingCells = std::uint64_t{1} << 36;

bool HasUnitMethods(const Problem& problem) {
  return problem.unit_edits &&
         (problem.mode == Mode::kGlobal || *problem.unit_edits != UnitEdits::kIndel);
}

absl::StatusOr<Solution> SolveUnit(const Problem& problem, UnitMethod method, bool with_alignment) {
  const auto align = problem.mode == Mode::kGlobal ? AlignUnit : AlignUnitInside;
  absl::StatusOr<UnitResult> result =
      align(problem.a, problem.b, {*problem.unit_edits, method, with_alignment});
  if (!result.ok()) return result.status();
  // Matches have a cost only for lcs and scs, where every edit is a gap.
  const auto edits = static_cast<Cost>(result->distance);
  const Cost matches = (std::ssize(problem.a) + std::ssize(problem.b) - edits) / 2;
  return Solution{edits * problem.costs.deletion.extend + matches * problem.costs.match,
                  std::move(result->alignment)};
}

// The alignment of two substrings of equal length, without gaps.
Alignment SideBySide(const Problem& problem, Span in_a, std::size_t b_begin) {
  Alignment alignment{{in_a.begin, in_a.begin}, {b_begin, b_begin}, {}};
  while (alignment.a.end < in_a.end) {
    const bool is_equal = problem.a[alignment.a.end] == problem.b[alignment.b.end];
    alignment.Append(Edit{is_equal ? EditKind::kMatch : EditKind::kSubstitute, 1, 1});
  }
  return alignment;
}

absl::StatusOr<Solution> SolveHamming(const Problem& problem, bool with_alignment) {
  const std::uint64_t cells = problem.a.size() * (problem.b.size() - problem.a.size() + 1);
  if (cells > kMaxHammingCells) {
    return TooManyCells("metric hamming", cells, kMaxHammingCells, "mode global would serve");
  }
  const HammingWindow window = BestHammingWindow(problem.a, problem.b);
  Solution solution{static_cast<Cost>(window.distance) * kUnitCost, {}};
  if (with_alignment) solution.alignment = SideBySide(problem, {0, problem.a.size()}, window.begin);
  return solution;
}

absl::StatusOr<Solution> SolveLcf(const Problem& problem, bool with_alignment) {
  const auto spans = LongestCommonSubstring(problem.a, problem.b);
  if (!spans.ok()) return spans.status();
  Solution solution{-static_cast<Cost>(spans->first.size()) * kUnitCost, {}};
  if (with_alignment) solution.alignment = SideBySide(problem, spans->first, spans->second.begin);
  return solution;
}

}  // namespace

absl::StatusOr<Solution> Solve(const Problem& problem, CompareAlgorithm algorithm,
                               bool with_alignment) {
  if (algorithm == CompareAlgorithm::kAuto) {
    if (HasUnitMethods(problem)) return SolveUnit(problem, UnitMethod::kAuto, with_alignment);
    if (problem.metric == Metric::kHamming) return SolveHamming(problem, with_alignment);
    if (problem.metric == Metric::kLcf && problem.mode == Mode::kLocal) {
      return SolveLcf(problem, with_alignment);
    }
  }
  if (algorithm == CompareAlgorithm::kDiagonal && problem.unit_edits &&
      problem.mode == Mode::kGlobal) {
    return SolveUnit(problem, UnitMethod::kDiagonals, with_alignment);
  }
  if (algorithm == CompareAlgorithm::kBitVector) {
    if (HasUnitMethods(problem)) return SolveUnit(problem, UnitMethod::kBitVectors, with_alignment);
    return absl::InvalidArgumentError(
        "algorithm bit-vector serves only metrics osa and levenshtein, and in mode global indel, "
        "lcs and scs; algorithm hirschberg would serve");
  }
  return SolveOnGraph(problem, algorithm, with_alignment);
}

absl::Status TooManyCells(std::string_view job, std::uint64_t cells, std::uint64_t limit,
                          std::string_view advice) {
  return absl::ResourceExhaustedError(
      Concat(job, " needs ", cells, " cells, over the limit of ", limit, "; ", advice));
}

}  // namespace nearmiss

#include "core/compare/problem.h"

#include <algorithm>
#include <cmath>

#include "core/text/strings.h"

namespace nearmiss {
namespace {

Costs LinearCosts(Cost match, Cost substitute, Cost gap) {
  return {match, substitute, GapCosts::Linear(gap), GapCosts::Linear(gap)};
}

void DescribeMetric(const CompareOptions& options, Problem& problem) {
  switch (options.metric) {
    case Metric::kOsa:
      problem.costs.swap = kUnitCost;
      problem.unit_edits = UnitEdits::kOsa;
      break;
    case Metric::kDamerau:
      problem.costs.swap = kUnitCost;
      problem.costs.swaps_span_gaps = true;
      break;
    case Metric::kLevenshtein:
      problem.unit_edits = UnitEdits::kLevenshtein;
      break;
    case Metric::kHamming:
      problem.costs = LinearCosts(0, kUnitCost, kInfiniteCost);
      break;
    case Metric::kIndel:
      problem.costs = LinearCosts(0, kInfiniteCost, kUnitCost);
      problem.unit_edits = UnitEdits::kIndel;
      break;
    case Metric::kLcs:
      // No substring of B has a longer subsequence in common with A than all of it.
      problem.mode = Mode::kGlobal;
      problem.costs = LinearCosts(-kUnitCost, kInfiniteCost, 0);
      problem.unit_edits = UnitEdits::kIndel;
      problem.is_maximum = true;
      break;
    case Metric::kScs:
      problem.costs = LinearCosts(kUnitCost, kInfiniteCost, kUnitCost);
      problem.unit_edits = UnitEdits::kIndel;
      break;
    case Metric::kLcf:
      if (problem.mode != Mode::kRepeat) problem.mode = Mode::kLocal;
      problem.costs = LinearCosts(-kUnitCost, kInfiniteCost, kInfiniteCost);
      problem.is_maximum = true;
      break;
    case Metric::kWeighted:
      problem.costs = options.costs;
      break;
    case Metric::kSimilarity:
      problem.costs = LinearCosts(-ToCost(options.scores.match), -ToCost(options.scores.mismatch),
                                  -ToCost(options.scores.gap));
      problem.is_maximum = true;
      break;
    case Metric::kQgram:
      break;
  }
}

absl::Status CheckMode(const Problem& problem, Mode asked) {
  const bool is_local = asked == Mode::kLocal || asked == Mode::kRepeat;
  if (is_local && !problem.is_maximum && problem.costs.match >= 0) {
    return absl::InvalidArgumentError(
        "a local alignment needs a reward for matches, or the empty one is always best; "
        "metric similarity would serve");
  }
  if (asked == Mode::kRepeat && (problem.a != problem.b || problem.metric == Metric::kLcs)) {
    return absl::InvalidArgumentError(
        "mode repeat compares one string with itself, by metric similarity or lcf");
  }
  if (asked == Mode::kSemiglobal && problem.metric == Metric::kScs) {
    return absl::InvalidArgumentError(
        "metric scs serves only mode global, since the empty substring is always best");
  }
  return absl::OkStatus();
}

absl::Status CheckLengths(const Problem& problem) {
  const std::size_t m = problem.a.size();
  const std::size_t n = problem.b.size();
  if (absl::Status status = CheckComparedLength(std::max(m, n)); !status.ok()) return status;
  if (problem.metric == Metric::kHamming && (problem.mode == Mode::kGlobal ? m != n : m > n)) {
    return absl::InvalidArgumentError(Concat("metric hamming needs equal lengths, but A's is ", m,
                                             " and B's is ", n,
                                             "; metric levenshtein would serve"));
  }
  if (problem.costs.Largest() > kMaxPathCost / static_cast<Cost>(m + n + 1)) {
    return absl::ResourceExhaustedError(
        Concat("the costs are too large for texts this long: their sum could pass the limit of ",
               kMaxPathCost / kUnitCost));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Problem> Problem::Pose(std::u32string_view a, std::u32string_view b,
                                      const CompareOptions& options) {
  if (options.metric == Metric::kQgram) {
    return absl::InvalidArgumentError("metric qgram counts substrings, and has no alignments");
  }
  for (const double score : {options.scores.match, options.scores.mismatch, options.scores.gap}) {
    if (std::isnan(score) || std::abs(score) > kMaxEditCost) {
      return absl::InvalidArgumentError(
          Concat("the score ", score, " is over the limit of ", static_cast<int>(kMaxEditCost)));
    }
  }
  Problem problem{a, b, options.metric, options.mode};
  DescribeMetric(options, problem);
  if (absl::Status status = CheckMode(problem, options.mode); !status.ok()) return status;
  if (absl::Status status = CheckLengths(problem); !status.ok()) return status;
  return problem;
}

}  // namespace nearmiss

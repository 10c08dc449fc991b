#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/compare/compare.h"
#include "core/text/utf8.h"

namespace nearmiss {
namespace {

using ::testing::StartsWith;

// Every algorithm that takes the job must give the value.
void ExpectValue(std::u32string_view a, std::u32string_view b, CompareOptions options,
                 double value) {
  for (const auto& [name, algorithm] : CompareAlgorithmNames()) {
    for (const bool with_alignment : {false, true}) {
      SCOPED_TRACE(EncodeUtf8(a) + " " + EncodeUtf8(b) + " by " + name);
      options.algorithm = algorithm;
      options.with_alignment = with_alignment;
      const absl::StatusOr<Comparison> result = Compare(a, b, options);
      if (result.ok()) {
        EXPECT_EQ(result->value, value);
      } else {
        EXPECT_NE(algorithm, CompareAlgorithm::kAuto);
        EXPECT_EQ(result.status().code(), absl::StatusCode::kInvalidArgument);
      }
    }
  }
}

TEST(WorkedValues, OfTheUnitMetrics) {
  using enum Metric;
  const struct {
    std::u32string_view a, b;
    std::vector<std::pair<Metric, int>> values;
  } cases[] = {
      {U"INDUSTRY", U"INTEREST", {{kLevenshtein, 6}, {kIndel, 8}, {kHamming, 6}}},
      {U"abcabba", U"cbabac", {{kLevenshtein, 4}, {kIndel, 5}, {kLcs, 4}, {kScs, 9}}},
      {U"andi", U"handy", {{kLevenshtein, 2}}},
      {U"ananas", U"banana", {{kLevenshtein, 2}}},
      {U"ducktales", U"ducttape", {{kLevenshtein, 3}}},
      {U"AGGCATT", U"AGCGCTT", {{kLevenshtein, 2}}},
      {U"baacaabc", U"abacbcac", {{kLevenshtein, 5}, {kOsa, 4}}},
      {U"cbabacaccbabac", U"abcabbabaabcababbba", {{kLevenshtein, 10}, {kLcs, 11}, {kScs, 22}}},
      {U"abcd", U"acbd", {{kLevenshtein, 2}, {kOsa, 1}}},
      {U"ab", U"bca", {{kOsa, 3}, {kDamerau, 2}}},
      {U"abaacbc", U"babca", {{kLcs, 4}, {kScs, 8}}},
      {U"GATTACA", U"GATACA", {{kQgram, 3}}},
      {U"abab", U"baba", {{kLcf, 3}}},
  };
  for (const auto& [a, b, values] : cases) {
    for (const auto& [metric, value] : values) ExpectValue(a, b, {.metric = metric}, value);
  }
}

TEST(WorkedValues, OfAffineGaps) {
  const GapCosts gap = GapCosts::Affine(3 * kUnitCost, kUnitCost);
  ExpectValue(U"ywcqpgk", U"lawyqqkpgka",
              {.metric = Metric::kWeighted, .costs = {0, 3 * kUnitCost, gap, gap}}, 16);
}

TEST(WorkedValues, OfLocalSimilarity) {
  const auto scored = [](Mode mode, Scores scores) {
    return CompareOptions{.metric = Metric::kSimilarity, .mode = mode, .scores = scores};
  };
  ExpectValue(U"pqraxabcstvq", U"deaxbacsll", scored(Mode::kLocal, {2, -2, -1}), 8);
  ExpectValue(U"zwcqpgk", U"lawzqqkpgka", scored(Mode::kLocal, {1, -3, -1}), 3);
  const std::u32string_view text = U"pqraxabcstvqdeaxbacsll";
  ExpectValue(text, text, scored(Mode::kRepeat, {2, -2, -1}), 8);
}

TEST(WorkedValues, OfTheNumberOfAlignments) {
  EXPECT_EQ(CountAlignments(U"abcd", U"wxyz", {})->all, "321");
  // Where every edit is free, the sweep counts them all too.
  const GapCosts free = GapCosts::Linear(0);
  const AlignmentCounts counts =
      CountAlignments(std::u32string(100, U'a'), std::u32string(100, U'b'),
                      {.metric = Metric::kWeighted, .costs = {0, 0, free, free}})
          .value();
  EXPECT_EQ(counts.all.size(), 76);
  EXPECT_THAT(counts.all, StartsWith("2053"));
  EXPECT_EQ(counts.optimal, counts.all);
}

TEST(WorkedValues, OfTheMatrix) {
  const Matrix matrix = CompareMatrix(U"andi", U"handy", {.metric = Metric::kLevenshtein}).value();
  std::string text;
  for (const auto& row : matrix) {
    for (const auto& [value, is_marked] : row) text += NumberText(*value) + (is_marked ? "*" : " ");
    text += "|";
  }
  EXPECT_EQ(text, "0*1*2 3 4 5 |1 1 1*2 3 4 |2 2 2 1*2 3 |3 3 3 2 1*2 |4 4 4 3 2 2*|");
}

}  // namespace
}  // namespace nearmiss

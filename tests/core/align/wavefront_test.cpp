#include "core/align/wavefront.h"

#include <gtest/gtest.h>

#include <random>

#include "core/align/cost_table.h"
#include "core/text/utf8.h"
#include "tests/support/alignments.h"
#include "tests/support/strings.h"

namespace nearmiss::testing {
namespace {

// The table is the reference here; the cross-check of `compare` holds it to brute force.
void ExpectSameAsTable(std::u32string_view a, std::u32string_view b, const Costs& costs,
                       std::int64_t checkpoint_spacing) {
  const EditGraph graph(a, b, costs);
  const Cost expected = LeastCostOf(graph, GraphRegion::Whole(graph, Mode::kGlobal));
  const WavefrontMoves moves = WavefrontMoves::For(costs).value();
  const WavefrontResult result =
      AlignByWavefronts(a, b, moves, {.checkpoint_spacing = checkpoint_spacing}).value();
  ASSERT_EQ(result.cost, expected) << EncodeUtf8(a) << " " << EncodeUtf8(b);
  ASSERT_EQ(result.alignment->a.size() + result.alignment->b.size(), a.size() + b.size());
  ASSERT_EQ(ReferenceCostOf(*result.alignment, a, b, costs), expected);
}

constexpr Cost kQuarter = kUnitCost / 4;
const Costs kDamerauCosts{.swap = kUnitCost, .swaps_span_gaps = true};

Costs RandomCosts(std::mt19937& random) {
  const auto quarters = [&](int least, int most) {
    return kQuarter * std::uniform_int_distribution(least, most)(random);
  };
  const auto gap = [&] {
    const Cost extend = quarters(1, 4);
    return GapCosts::Affine(extend + (random() % 2 == 0 ? 0 : quarters(1, 6)), extend);
  };
  return {quarters(-3, 0), random() % 8 == 0 ? kInfiniteCost : quarters(1, 12), gap(), gap()};
}

TEST(Wavefronts, AgreeOnDamerauOnAllShortStrings) {
  const std::vector<std::u32string> strings = AllStrings(U"abc", 4);
  for (const std::u32string& a : strings) {
    for (const std::u32string& b : strings) {
      ASSERT_NO_FATAL_FAILURE(ExpectSameAsTable(a, b, kDamerauCosts, 2));
    }
  }
}

TEST(Wavefronts, AgreeWithTheTableForRandomCostsAndCheckpoints) {
  std::mt19937 random(11);
  for (int round = 0; round < 10'000; ++round) {
    const std::u32string_view alphabet =
        std::u32string_view(U"ab語cdef").substr(0, 2 + random() % 6);
    const std::u32string a =
        RandomString(random, alphabet, random() % (round % 20 == 0 ? 150 : 15));
    const std::u32string b = Mutate(random, a, alphabet, random() % (a.size() + 5));
    const Costs costs = round % 3 == 0 ? kDamerauCosts : RandomCosts(random);
    ASSERT_NO_FATAL_FAILURE(ExpectSameAsTable(a, b, costs, 1 + random() % 50)) << round;
  }
}

TEST(Wavefronts, StopAtTheirBudgetOfCellsAndOfMatches) {
  const WavefrontMoves moves = WavefrontMoves::For({}).value();
  const std::u32string as(1000, U'a');
  EXPECT_TRUE(AlignByWavefronts(as, U"b" + as + U"b", moves, {.max_cells = 1000}));
  EXPECT_FALSE(AlignByWavefronts(as, std::u32string(1000, U'b'), moves, {.max_cells = 1000}));
  EXPECT_FALSE(AlignByWavefronts(as + U"cc", as + U"bb", moves, {.max_cells = 100}));
}

TEST(Wavefronts, LeaveOutCostsForWhichTheFurthestPointMayNotBeBest) {
  const Costs cases[] = {
      {.substitute = 0},
      {.substitute = kUnitCost + 1},
      {.insertion = GapCosts::Linear(0)},
      {.deletion = GapCosts::Linear(kInfiniteCost)},
      {.deletion = GapCosts::Affine(kQuarter, kUnitCost)},
      {.deletion = {{kUnitCost, 3 * kUnitCost}, kUnitCost}},
      {.swap = kQuarter},
  };
  for (const Costs& costs : cases) EXPECT_FALSE(WavefrontMoves::For(costs)) << &costs - cases;
}

}  // namespace
}  // namespace nearmiss::testing

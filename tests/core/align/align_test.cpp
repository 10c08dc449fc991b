#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>

#include "core/align/aho_corasick.h"
#include "core/align/alignment.h"
#include "core/align/metric_check.h"
#include "tests/support/strings.h"

namespace nearmiss::testing {
namespace {

TEST(AhoCorasick, FindsWhatComparingAtEveryEndFinds) {
  std::mt19937 random(6);
  std::vector<std::u32string> pool = AllStrings(U"ab語", 4);
  for (int round = 0; round < 300; ++round) {
    std::shuffle(pool.begin(), pool.end(), random);
    const std::span words = std::span(pool).first(1 + random() % 20);
    const std::u32string text = RandomString(random, U"ab語", 70);
    std::vector<std::pair<std::size_t, std::uint32_t>> expected;
    for (std::size_t end = 0; end <= text.size(); ++end) {
      for (std::uint32_t id = 0; id < words.size(); ++id) {
        if (text.substr(0, end).ends_with(words[id])) expected.emplace_back(end, id);
      }
    }
    decltype(expected) found;
    AhoCorasick(words).ForEachOccurrence(text,
                                         [&](auto end, auto id) { found.emplace_back(end, id); });
    std::sort(found.begin(), found.end());
    ASSERT_EQ(found, expected);
  }
}

TEST(Alignment, ShowsEveryKindOfEditInRowsAndCigar) {
  using enum EditKind;
  Alignment alignment{{1, 1}, {0, 0}, {}};
  for (const Edit edit : {Edit{kReplace, 2, 1},
                          {kMatch, 1, 1},
                          {kMatch, 1, 1},
                          {kSwap, 2, 3},
                          {kDelete, 1, 0},
                          {kSubstitute, 1, 1},
                          {kInsert, 0, 2}}) {
    alignment.Append(edit);
  }
  const std::u32string_view a = U".photabdé.";
  const std::u32string_view b = U"fotbcae!!";
  EXPECT_EQ(RowsOf(alignment, a, b).a, "phota-bdé--");
  EXPECT_EQ(RowsOf(alignment, a, b).b, "f-otbca-e!!");
  EXPECT_EQ(CigarOf(alignment, a, b), "1X1D2=1X1I1X1D1X2I");
}

TEST(MetricCheck, GivesACounterExampleOrNone) {
  constexpr Cost kOne = kUnitCost;
  const auto listing = [](std::vector<SubstringEdit> replacements) {
    return Costs{.replacements = std::make_shared<ReplacementTable>(std::move(replacements))};
  };
  const auto with_gap = [](const GapCosts& gap) { return Costs{0, kOne, gap, gap}; };
  const std::pair<Costs, const char*> cases[] = {
      {{}, "a metric"},
      {with_gap(GapCosts::Affine(3 * kOne, kOne)), "a metric"},
      {listing({{U"a", U"e", kOne / 2}, {U"e", U"a", kOne / 2}}), "a metric"},
      {listing({{U"a", U"e", kOne / 2}}),
       R"(not symmetric: "a" -> "e" costs 0.5, but "e" -> "a" costs 1)"},
      {listing({{U"a", U"A", 0}, {U"A", U"a", 0}}), R"(0 apart: "A" -> "a" costs 0)"},
      {listing({{U"a", U"c", 5 * kOne}, {U"c", U"a", 5 * kOne}}),
       R"(fails: "a" -> "c" costs 5, but)"},
      {{.substitute = 3 * kOne},
       R"("a" -> "b" costs 3, but "a" -> "" costs 1 and "" -> "b" costs 1)"},
      {{.swap = kOne}, R"("ab" -> "b_a" costs 3, but "ab" -> "ba" costs 1)"},
      {with_gap(GapCosts::Affine(kOne, 2 * kOne)), "a gap of 2 costs 3, but gaps of 1 and 1"},
      {{.insertion = GapCosts::Linear(2 * kOne)}, "costs 1 to delete, but 2 to insert"},
  };
  for (const auto& [costs, expected] : cases) {
    EXPECT_THAT(FindMetricViolation(costs).value_or("a metric"), ::testing::HasSubstr(expected));
  }
}

}  // namespace
}  // namespace nearmiss::testing

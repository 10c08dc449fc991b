#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>

#include "core/compare/compare.h"
#include "core/text/utf8.h"
#include "tests/support/alignments.h"
#include "tests/support/strings.h"

namespace nearmiss::testing {
namespace {

constexpr Cost kOne = kUnitCost;
constexpr Cost kNever = kInfiniteCost;

// A metric, and what it means for the references.
struct Model {
  std::string name;
  CompareOptions options;
  Costs costs;
  std::vector<Mode> modes = {Mode::kGlobal, Mode::kSemiglobal};
  double sign = 1;
};

void PrintTo(const Model& model, std::ostream* out) { *out << model.name; }

Costs WithGap(Cost match, Cost substitute, const GapCosts& gap) {
  return {match, substitute, gap, gap};
}

Model Weighted(const std::string& name, const Costs& costs,
               std::vector<SubstringEdit> listed = {}) {
  Model model{name, {.metric = Metric::kWeighted, .costs = costs}, costs};
  if (!listed.empty())
    model.costs.replacements = std::make_shared<ReplacementTable>(std::move(listed));
  model.options.costs = model.costs;
  return model;
}

std::vector<Model> Models() {
  using enum Mode;
  const auto linear = GapCosts::Linear;
  const std::vector<SubstringEdit> listed = {{U"a", U"b", 3 * kOne},  {U"b", U"c", kOne / 10},
                                             {U"a", U"", 2 * kOne},   {U"", U"b", kOne / 2},
                                             {U"ab", U"b", kOne / 5}, {U"bab", U"aa", kOne},
                                             {U"", U"aa", kOne}};
  Model rewarding =
      Weighted("LocalAffine", WithGap(-2 * kOne, kOne, GapCosts::Affine(kOne, kOne / 4)));
  rewarding.modes = {kGlobal, kLocal};
  return {
      {"Osa", {}, {.swap = kOne}},
      {"Damerau", {Metric::kDamerau}, {.swap = kOne, .swaps_span_gaps = true}},
      {"Levenshtein", {Metric::kLevenshtein}, {}},
      {"Hamming", {Metric::kHamming}, WithGap(0, kOne, linear(kNever))},
      {"Indel", {Metric::kIndel}, {.substitute = kNever}},
      {"Lcs", {Metric::kLcs}, WithGap(-kOne, kNever, linear(0)), {kGlobal}, -1},
      {"Scs", {Metric::kScs}, WithGap(kOne, kNever, linear(kOne)), {kGlobal}},
      {"Lcf", {Metric::kLcf}, WithGap(-kOne, kNever, linear(kNever)), {kLocal, kRepeat}, -1},
      {"Similarity",
       {.metric = Metric::kSimilarity, .scores = {2, -2, -1}},
       WithGap(-2 * kOne, 2 * kOne, linear(kOne)),
       {kGlobal, kSemiglobal, kLocal, kRepeat},
       -1},
      Weighted("Affine", WithGap(0, 3 * kOne, GapCosts::Affine(3 * kOne, kOne))),
      Weighted("CheapToOpen", WithGap(0, 2 * kOne, GapCosts::Affine(kOne / 2, 2 * kOne))),
      Weighted("FreeToExtend", WithGap(0, kOne, GapCosts::Affine(2 * kOne, 0))),
      Weighted("GapFunction",
               {0, 2 * kOne, {{kOne, 3 * kOne, 3 * kOne}, kOne / 2}, linear(kOne), kOne}),
      Weighted("Replacements", {}, listed),
      Weighted("AffineReplacements", WithGap(0, kOne, GapCosts::Affine(2 * kOne, kOne)), listed),
      rewarding,
  };
}

class CrossCheck : public ::testing::TestWithParam<Model> {
 protected:
  static bool Serves(const CompareOptions& options) {
    const Metric metric = options.metric;
    const bool is_global = options.mode == Mode::kGlobal;
    const bool substitutes = metric == Metric::kOsa || metric == Metric::kLevenshtein;
    const bool has_gaps_only =
        metric == Metric::kIndel || metric == Metric::kLcs || metric == Metric::kScs;
    switch (options.algorithm) {
      case CompareAlgorithm::kBand:
        return is_global && GetParam().name != "FreeToExtend";
      case CompareAlgorithm::kDiagonal:
        return is_global && (substitutes || has_gaps_only || metric == Metric::kDamerau ||
                             metric == Metric::kSimilarity || GetParam().name == "Affine" ||
                             GetParam().name == "LocalAffine");
      case CompareAlgorithm::kBitVector:
        return substitutes || (is_global && has_gaps_only);
      default:
        return true;
    }
  }

  static void ExpectEveryAlgorithmFinds(std::u32string_view a, std::u32string_view b, Mode mode,
                                        Cost cost) {
    const Model& model = GetParam();
    static const auto algorithms = CompareAlgorithmNames();
    CompareOptions options = model.options;
    options.mode = mode;
    for (const auto& [name, algorithm] : algorithms) {
      for (const bool with_alignment : {false, true}) {
        options.algorithm = algorithm;
        options.with_alignment = with_alignment;
        const absl::StatusOr<Comparison> result = Compare(a, b, options);
        ASSERT_EQ(result.ok(), IsFinite(cost) && Serves(options)) << name << result.status();
        if (!result.ok()) continue;
        ASSERT_EQ(result->value, model.sign * ToNumber(cost)) << name;
        ASSERT_EQ(result->alignment.has_value(), with_alignment) << name;
        if (!with_alignment) continue;
        ASSERT_EQ(ReferenceCostOf(*result->alignment, a, b, model.costs), cost) << name;
        ASSERT_TRUE(mode != Mode::kGlobal || result->alignment->b.size() == b.size()) << name;
        ASSERT_TRUE(mode == Mode::kLocal || mode == Mode::kRepeat ||
                    result->alignment->a.size() == a.size())
            << name;
      }
    }
  }

  static void ExpectBruteForceAgrees(std::u32string_view a, std::u32string_view b, Mode mode) {
    SCOPED_TRACE(EncodeUtf8(a) + "," + EncodeUtf8(b) + " in mode " +
                 std::to_string(static_cast<int>(mode)));
    const Optimum optimum = BruteForceOptimum(a, b, GetParam().costs, mode);
    ExpectEveryAlgorithmFinds(a, b, mode, optimum.cost);
    if (!IsFinite(optimum.cost)) return;
    CompareOptions options = GetParam().options;
    options.mode = mode;
    std::vector<Alignment> listed;
    ASSERT_TRUE(ForEachOptimalAlignment(a, b, options, [&](const Comparison& comparison) {
                  listed.push_back(*comparison.alignment);
                  return true;
                }).ok());
    for (const Alignment& alignment : listed) {
      ASSERT_EQ(ReferenceCostOf(alignment, a, b, GetParam().costs), optimum.cost);
    }
    // The reference has other, equally cheap, ways to write Damerau's swaps.
    ASSERT_TRUE(GetParam().costs.swaps_span_gaps ||
                std::is_permutation(listed.begin(), listed.end(), optimum.alignments.begin(),
                                    optimum.alignments.end()));
    ASSERT_EQ(CountAlignments(a, b, options)->optimal, std::to_string(listed.size()));
  }

  static void ExpectAllPairsAgree(std::u32string_view alphabet, std::size_t length) {
    const std::vector<std::u32string> strings = AllStrings(alphabet, length);
    for (const Mode mode : GetParam().modes) {
      for (const std::u32string& a : strings) {
        for (const std::u32string& b : strings) {
          if (mode != Mode::kRepeat || a == b) ExpectBruteForceAgrees(a, b, mode);
          if (HasFailure()) return;
        }
      }
    }
  }
};

TEST_P(CrossCheck, AllShortStrings) {
  ExpectAllPairsAgree(U"ab", 4);
  ExpectAllPairsAgree(U"abc", 3);
}

TEST_P(CrossCheck, RandomStringsAroundWordLengths) {
  std::mt19937 random(3);
  for (const std::size_t length : {7, 9, 12, 15, 20, 25, 30, 63, 64, 65, 128}) {
    const std::u32string_view alphabet = length % 2 == 0 ? U"ab" : U"abc語";
    const std::u32string a = RandomString(random, alphabet, length);
    std::u32string b = Mutate(random, a, alphabet, 1 + random() % (length / 2));
    if (GetParam().options.metric == Metric::kHamming) b.resize(length, U'a');
    SCOPED_TRACE(EncodeUtf8(a) + "," + EncodeUtf8(b));
    for (const Mode mode : GetParam().modes) {
      CompareOptions table = GetParam().options;
      table.algorithm = CompareAlgorithm::kTable;
      table.mode = mode;
      const std::u32string other = mode == Mode::kRepeat   ? a
                                   : mode == Mode::kGlobal ? b
                                                           : U"cab" + b + U"bac";
      // In the other modes the table, which brute force vouches for, is the reference.
      const Cost cost = mode == Mode::kGlobal
                            ? ReferenceLeastCost(a, b, GetParam().costs)
                            : ToCost(GetParam().sign * Compare(a, other, table)->value);
      ExpectEveryAlgorithmFinds(a, other, mode, cost);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Metrics, CrossCheck, ::testing::ValuesIn(Models()),
                         ::testing::PrintToStringParamName());

TEST(QgramDistance, AgreesWithCountingOnAllShortStrings) {
  const std::vector<std::u32string> strings = AllStrings(U"abc", 4);
  for (std::size_t q = 1; q <= 3; ++q) {
    for (const std::u32string& a : strings) {
      for (const std::u32string& b : strings) {
        std::map<std::u32string, int> surplus;
        for (std::size_t end = q; end <= a.size(); ++end) ++surplus[a.substr(end - q, q)];
        for (std::size_t end = q; end <= b.size(); ++end) --surplus[b.substr(end - q, q)];
        int expected = 0;
        for (const auto& [gram, count] : surplus) expected += std::abs(count);
        ASSERT_EQ(Compare(a, b, {.metric = Metric::kQgram, .q = q})->value, expected);
      }
    }
  }
}

}  // namespace
}  // namespace nearmiss::testing

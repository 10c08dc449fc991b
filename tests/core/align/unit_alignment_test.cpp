#include "core/align/unit_alignment.h"

#include <gtest/gtest.h>
#include <hwy/highway.h>

#include <numeric>
#include <random>

#include "core/distance/qgram.h"
#include "core/text/utf8.h"
#include "tests/support/alignments.h"
#include "tests/support/reference.h"
#include "tests/support/strings.h"

namespace nearmiss::testing {
namespace {

constexpr std::pair<UnitEdits, SearchMetric> kAllUnitEdits[] = {
    {UnitEdits::kOsa, SearchMetric::kOsa},
    {UnitEdits::kLevenshtein, SearchMetric::kLevenshtein},
    {UnitEdits::kIndel, SearchMetric::kIndel}};

void ExpectAligned(std::u32string_view a, std::u32string_view b, UnitEdits edits, UnitMethod method,
                   std::size_t distance) {
  const Costs costs{.substitute = edits == UnitEdits::kIndel ? kInfiniteCost : kUnitCost,
                    .swap = edits == UnitEdits::kOsa ? kUnitCost : kInfiniteCost};
  EXPECT_EQ(AlignUnit(a, b, {edits, method, false})->distance, distance);
  const UnitResult result = AlignUnit(a, b, {edits, method}).value();
  EXPECT_EQ(result.distance, distance);
  EXPECT_EQ(result.alignment->a.size() + result.alignment->b.size(), a.size() + b.size());
  EXPECT_EQ(ReferenceCostOf(*result.alignment, a, b, costs),
            static_cast<Cost>(distance) * kUnitCost);
}

void ExpectEveryTargetAgrees(std::u32string_view a, std::u32string_view b) {
  for (const auto& [edits, metric] : kAllUnitEdits) {
    SCOPED_TRACE(::testing::Message()
                 << a.size() << " by " << b.size() << ", edits " << static_cast<int>(edits));
    const std::size_t distance = ReferenceDistance(a, b, metric);
    if (edits == UnitEdits::kOsa) {
      for (const std::size_t cap : {distance / 2, distance, distance + 1}) {
        EXPECT_EQ(CappedOsaDistance(a, b, cap), std::min(distance, cap));
      }
    }
    EXPECT_LE(QgramLowerBound(a, b, edits), distance);
    ExpectAligned(a, b, edits, UnitMethod::kDiagonals, distance);
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
      SCOPED_TRACE(hwy::TargetName(target));
      hwy::SetSupportedTargetsForTest(target);
      ExpectAligned(a, b, edits, UnitMethod::kBitVectors, distance);
      hwy::SetSupportedTargetsForTest(0);
    }
  }
}

TEST(UnitAlignment, AgreesOnAllShortStringsAcrossATileCorner) {
  const std::u32string prefix(62, U'x');
  const std::vector<std::u32string> strings = AllStrings(U"ab", 4);
  for (const std::u32string& a : strings) {
    for (const std::u32string& b : strings) ExpectEveryTargetAgrees(prefix + a, prefix + b);
  }
}

TEST(UnitAlignment, AgreesAroundWordLengths) {
  std::mt19937 random(4);
  for (const std::u32string_view alphabet : {U"ab", U"abc", U"abcdefghijklmnop"}) {
    for (const std::size_t m : {1, 63, 64, 65, 127, 128, 129}) {
      const std::u32string a = RandomString(random, alphabet, m);
      for (const std::size_t n : {1, 63, 64, 65, 127, 128, 129}) {
        ExpectEveryTargetAgrees(a, RandomString(random, alphabet, n));
        ExpectEveryTargetAgrees(a, Mutate(random, a, alphabet, n / 8));
      }
    }
  }
}

// Long enough for the band to leave tiles out, to grow several times and to need checkpoints.
TEST(UnitAlignment, AgreesWhereThePathStrays) {
  std::mt19937 random(5);
  std::u32string many(700, 0);
  std::iota(many.begin(), many.end(), U'語');
  for (const std::u32string_view alphabet : {std::u32string_view(U"ab"), {U"abcdefgh"}, {many}}) {
    const std::u32string a = RandomString(random, alphabet, 3500);
    const std::u32string block = RandomString(random, alphabet, 700);
    ExpectEveryTargetAgrees(a, Mutate(random, a, alphabet, 100));
    ExpectEveryTargetAgrees(a, Mutate(random, a, alphabet, 1200));
    ExpectEveryTargetAgrees(block + a, Mutate(random, a, alphabet, 50) + block);
    ExpectEveryTargetAgrees(a, a.substr(0, 2000) + block + a.substr(2000, 900));
    ExpectEveryTargetAgrees(a, block);
    ExpectEveryTargetAgrees(block, a);
  }
}

TEST(UnitAlignment, FindsTheNearestSubstringAcrossStretches) {
  std::mt19937 random(10);
  for (const std::size_t length : {8, 20, 32, 70}) {
    for (const std::size_t at : {32'760, 65'530, 70'000}) {
      const std::u32string_view alphabet = U"abcdefgháâ語\n";
      const std::u32string pattern = RandomString(random, alphabet, length);
      std::u32string text = RandomString(random, alphabet, 70'000);
      text.insert(at, Mutate(random, pattern, alphabet, 1));
      text.insert(100, Mutate(random, pattern, alphabet, 3));
      const std::size_t distance =
          *ReferenceLineDistance({EncodeUtf8(pattern), length, Case::kRespect}, EncodeUtf8(text));
      const UnitResult result = AlignUnitInside(pattern, text).value();
      EXPECT_EQ(result.distance, distance);
      EXPECT_EQ(ReferenceCostOf(*result.alignment, pattern, text, {.swap = kUnitCost}),
                static_cast<Cost>(distance) * kUnitCost);
    }
  }
}

TEST(UnitAlignment, KeepsAnInsertedPassageInOnePiece) {
  const std::u32string_view a = U"one two three";
  const std::u32string_view b = U"one two, not ten or twenty, three";
  for (const UnitMethod method : {UnitMethod::kDiagonals, UnitMethod::kBitVectors}) {
    EXPECT_EQ(CigarOf(*AlignUnit(a, b, {.method = method})->alignment, a, b), "7=20I6=");
  }
}

}  // namespace
}  // namespace nearmiss::testing

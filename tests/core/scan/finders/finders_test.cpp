#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>

#include "core/index/fm_index.h"
#include "core/scan/finders/algorithm.h"
#include "core/scan/finders/backward_search.h"
#include "core/scan/finders/scanners.h"
#include "core/text/lines.h"
#include "core/text/utf8.h"
#include "tests/support/reference.h"
#include "tests/support/strings.h"

namespace nearmiss::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr SearchMetric kSearchMetrics[] = {SearchMetric::kOsa, SearchMetric::kLevenshtein,
                                           SearchMetric::kHamming, SearchMetric::kIndel};

bool Serves(SearchAlgorithm algorithm, const Pattern& pattern) {
  switch (algorithm) {
    case SearchAlgorithm::kKmp:
      return pattern.max_edits == 0;
    case SearchAlgorithm::kChangLampe:
      return pattern.metric == SearchMetric::kLevenshtein;
    case SearchAlgorithm::kSuffixTree:
      return pattern.metric == SearchMetric::kLevenshtein || pattern.metric == SearchMetric::kOsa;
    default:
      return true;
  }
}

std::vector<Span> LinesFound(const LineFinder& finder, std::string_view text) {
  std::vector<Span> lines;
  finder.ForEachCandidate(text, [&](Span line) {
    lines.push_back(line);
    return true;
  });
  return lines;
}

void ExpectExactlyTheTablesLines(const Pattern& pattern, std::string_view text) {
  std::vector<Span> expected;
  ForEachLine(text, [&](Span line) {
    if (ReferenceLineDistance(pattern, line.In(text))) expected.push_back(line);
  });
  for (const auto& [name, algorithm] : SearchAlgorithmNames()) {
    if (algorithm == SearchAlgorithm::kAuto) continue;
    const auto finder = MakeLineFinder(algorithm, pattern);
    ASSERT_EQ(finder.ok(), Serves(algorithm, pattern)) << name;
    if (!finder.ok()) continue;
    ASSERT_TRUE(LinesFound(**finder, text) == expected)
        << name << ": '" << pattern.text << "' within " << pattern.max_edits << ", metric "
        << static_cast<int>(pattern.metric);
  }
}

void ExpectAllShortStringsAgree(std::u32string_view alphabet, std::size_t pattern_length,
                                std::size_t line_length) {
  std::string text;
  for (const std::u32string& line : AllStrings(alphabet, line_length)) {
    text += EncodeUtf8(line) + "\n";
  }
  for (const std::u32string& pattern : AllStrings(alphabet, pattern_length)) {
    for (const SearchMetric metric : kSearchMetrics) {
      for (std::size_t edits = 0; edits <= 3 && !pattern.empty(); ++edits) {
        ASSERT_NO_FATAL_FAILURE(ExpectExactlyTheTablesLines(
            {EncodeUtf8(pattern), edits, Case::kRespect, metric}, text));
      }
    }
  }
}

TEST(Finders, AgreeWithTheTableOverTwoLetters) { ExpectAllShortStringsAgree(U"ab", 5, 7); }

TEST(Finders, AgreeWithTheTableOverThreeLetters) { ExpectAllShortStringsAgree(U"aßc", 4, 4); }

TEST(Finders, AgreeWithTheTableAroundWordLengths) {
  std::mt19937 random(1);
  const std::string_view line_ends[] = {"\n", "\r\n", "\r"};
  for (const std::u32string_view alphabet : {U"ab", U"abcdABCD", U"aé\u0301e語😀Σσ"}) {
    for (const std::size_t length : {20, 62, 63, 64, 65, 127, 128, 129}) {
      const std::u32string pattern = RandomString(random, alphabet, length);
      std::string text;
      for (std::size_t edits = 0; edits < 16; ++edits) {
        text += EncodeUtf8(RandomString(random, alphabet, random() % 8) +
                           Mutate(random, pattern, alphabet, edits / 2 * (edits % 2 + 1)) +
                           RandomString(random, alphabet, random() % 8));
        text += line_ends[random() % 3];
      }
      for (const SearchMetric metric : kSearchMetrics) {
        for (const std::size_t edits : {0, 2, 7}) {
          ASSERT_NO_FATAL_FAILURE(ExpectExactlyTheTablesLines(
              {EncodeUtf8(pattern), edits, edits == 2 ? Case::kRespect : Case::kIgnore, metric},
              text));
        }
      }
    }
  }
}

TEST(Finders, FindAMatchAcrossTheCutsOfAVeryLongLine) {
  const std::string filler((1 << 18) - 3, '.');
  const std::string text =
      filler + "neeedle\n" + filler + "nope\nneedle" + filler + "needle\n\xFF needl";
  ExpectExactlyTheTablesLines({"needle", 1, Case::kIgnore, SearchMetric::kLevenshtein}, text);
}

TEST(Finders, StopWhenTold) {
  for (const auto& [name, algorithm] : SearchAlgorithmNames()) {
    int calls = 0;
    MakeLineFinder(algorithm, {"ab", 0, Case::kIgnore, SearchMetric::kLevenshtein})
        .value()
        ->ForEachCandidate("ab\nab\nab", [&](Span) { return ++calls < 2; });
    EXPECT_EQ(calls, 2) << name;
  }
}

TEST(Finders, NameTheObstacleAndAnAlgorithmThatServes) {
  const auto message = [](SearchAlgorithm algorithm, const Pattern& pattern) {
    return std::string(MakeLineFinder(algorithm, pattern).status().message());
  };
  EXPECT_EQ(message(SearchAlgorithm::kChangLampe, {"abc", 1}),
            "algorithm chang-lampe serves only metric levenshtein; algorithm auto would serve");
  EXPECT_THAT(message(SearchAlgorithm::kKmp, {"abc", 1}), HasSubstr("only exact matches"));
  EXPECT_THAT(message(SearchAlgorithm::kSuffixTree, {std::string(99, 'a'), 32}),
              HasSubstr("limit of 31 edits"));
  EXPECT_THAT(message(SearchAlgorithm::kSellers, {std::string(5000, 'a'), 1}),
              HasSubstr("limit of 4096 characters"));
}

std::vector<std::size_t> EndsOf(const Scanner& scanner, std::u32string_view text) {
  std::vector<std::size_t> ends;
  scanner.ForEachEnd(text, [&](std::size_t end) {
    ends.push_back(end);
    return true;
  });
  return ends;
}

TEST(Scanners, GiveTheWorkedEnds) {
  for (const auto make : {MakeSellersScanner, MakeCutoffScanner, MakeDiagonalScanner,
                          MakeChangLampeScanner, MakeShiftAndScanner}) {
    EXPECT_THAT(EndsOf(*make({U"abcde", 2}), U"aceabpcqdeabcr"), ElementsAre(3, 10, 13, 14));
    EXPECT_THAT(EndsOf(*make({U"MAOAM", 1}), U"AMOAMAMAOM"), ElementsAre(5, 10));
    EXPECT_THAT(EndsOf(*make({U"ACTGT", 1}), U"AAAACGTACCT"), ElementsAre(7));
  }
  EXPECT_THAT(EndsOf(*MakeKmpScanner({U"abab", 0}), U"aababababbabab"), ElementsAre(5, 7, 9, 14));
}

TEST(Scanners, GiveTheSameEndsOnRandomText) {
  std::mt19937 random(2);
  for (int round = 0; round < 2000; ++round) {
    const std::u32string characters = RandomString(random, U"abc", 1 + random() % 12);
    const NormalPattern pattern{characters, random() % (characters.size() + 1),
                                kSearchMetrics[round % 4]};
    const std::u32string text = RandomString(random, U"abc", random() % 60);
    const std::vector<std::size_t> ends = EndsOf(*MakeSellersScanner(pattern), text);
    for (const auto make : {MakeCutoffScanner, MakeDiagonalScanner, MakeShiftAndScanner}) {
      ASSERT_EQ(EndsOf(*make(pattern), text), ends) << round;
    }
    if (pattern.metric != SearchMetric::kLevenshtein) continue;
    ASSERT_EQ(EndsOf(*MakeChangLampeScanner(pattern), text), ends) << round;
  }
}

TEST(BackwardSearch, FindsTheWorkedOccurrence) {
  const FmIndex index(U"AAAACGTACCT");
  std::vector<std::size_t> starts;
  SearchBackward(index, {U"ACTGT", 1}, [&](FmIndex::Range range) {
    for (auto suffix = range.begin; suffix < range.end; ++suffix) {
      starts.push_back(index.StartOf(suffix));
    }
  });
  EXPECT_THAT(starts, ElementsAre(3));
}

}  // namespace
}  // namespace nearmiss::testing

#include "server/search/plan/planner.h"

#include <gtest/gtest.h>

#include "absl/strings/str_format.h"
#include "core/scan/matcher.h"
#include "core/text/utf8.h"
#include "server/workspace/index/file_indexer.h"
#include "tests/support/strings.h"

namespace nearmiss::search {
namespace {

// So dear that the planner uses every filter that it has.
constexpr std::size_t kDearBlock = 1'000'000'000;

// Each line is a file, and so a block.
std::shared_ptr<const workspace::Segment> SegmentOfLines(const std::vector<std::string>& lines) {
  workspace::SegmentBuilder builder;
  workspace::WordCounter counter(builder.word_numbers());
  workspace::FileIndexer indexer(builder, counter, workspace::IndexParts::kAll);
  const syntax::SourceFile file{{}, syntax::ClassifySource("", ""), true};
  for (std::size_t i = 0; i < lines.size(); ++i)
    indexer.Add(absl::StrFormat("%06d", i), file, lines[i] + "\n");
  return std::move(builder).InMemory().value();
}

void ExpectLosesNothing(const workspace::Segment& segment, const std::vector<std::string>& lines,
                        const Pattern& pattern, std::size_t block_cost) {
  const BlockSet blocks =
      CandidateBlocks(segment, {pattern.text, pattern.max_edits, pattern.whole_words, block_cost});
  const Matcher matcher = Matcher::Compile(pattern).value();
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (!blocks.Has(i) && matcher.MatchLine(lines[i])) {
      FAIL() << "'" << pattern.text << "' within " << pattern.max_edits << " of '" << lines[i]
             << "'";
    }
  }
}

TEST(Planner, LosesNothingAmongAllShortLines) {
  std::vector<std::string> lines;
  for (const std::u32string& line : testing::AllStrings(U"ab_", 6))
    lines.push_back(EncodeUtf8(line));
  const auto segment = SegmentOfLines(lines);
  for (const std::u32string& pattern : testing::AllStrings(U"ab_", 6)) {
    for (std::size_t edits = 0; edits <= 2 && edits < pattern.size(); ++edits) {
      for (const bool whole_words : {false, true}) {
        ExpectLosesNothing(
            *segment, lines,
            {.text = EncodeUtf8(pattern), .max_edits = edits, .whole_words = whole_words},
            kDearBlock);
      }
    }
  }
}

TEST(Planner, LosesNoEditedCopyOfARandomPattern) {
  std::mt19937 random(1);
  for (int round = 0; round < 150; ++round) {
    const std::u32string_view alphabet =
        round % 3 == 0 ? U"abcdeéÉжß語\u0301\u0338=_ ’" : U"abcdefghijKL12_ .'";
    const std::u32string pattern =
        testing::RandomString(random, alphabet, 4 + random() % (round % 10 == 0 ? 90 : 24));
    const std::size_t edits = random() % 6;
    std::vector<std::string> lines(200);
    for (std::string& line : lines) {
      line = EncodeUtf8(testing::RandomString(random, alphabet, random() % 4) +
                        testing::Mutate(random, pattern, alphabet, edits) +
                        testing::RandomString(random, alphabet, random() % 4));
    }
    const auto segment = SegmentOfLines(lines);
    for (const std::size_t cost : {std::size_t{100}, kDearBlock}) {
      ExpectLosesNothing(
          *segment, lines,
          {.text = EncodeUtf8(pattern), .max_edits = edits, .whole_words = round % 4 == 0}, cost);
    }
  }
}

TEST(Planner, KeepsOnlyTheBlocksThatCanMatch) {
  const std::vector<std::string> lines = {
      "p = kmalloc(n)",    "km_alloc",       "kzalloc", "lock the page",
      "spin_lock_irqsave", "spin_lock(irq)", "Größe",   std::string(300, 'x') + "kmalloc"};
  const auto segment = SegmentOfLines(lines);
  const auto kept = [&](std::string_view pattern, std::size_t edits) {
    const BlockSet blocks = CandidateBlocks(*segment, {pattern, edits, false, kDearBlock});
    std::string numbers;
    for (std::size_t i = 0; i < lines.size(); ++i)
      numbers += blocks.Has(i) ? std::to_string(i) : "";
    return numbers;
  };
  // The last line's token is too long to index, so its block always stays.
  EXPECT_EQ(kept("kmalloc", 0), "07");
  EXPECT_EQ(kept("kmalloc", 1), "0127");
  EXPECT_EQ(kept("spin_lock_irqsvae", 1), "47");
  EXPECT_EQ(kept("GRÖSE", 1), "67");
  EXPECT_EQ(kept("->", 0), "01234567");
}

TEST(Planner, LeavesRandomDataToTheScan) {
  std::mt19937 random(2);
  std::string noise;
  while (noise.size() < 1'000'000)
    noise += EncodeUtf8(testing::RandomString(random, U"0123456789abcdef", 40)) + " late\n";
  const auto segment = SegmentOfLines({noise + "needle", "needle late"});
  EXPECT_LT(segment->tokens().terms().size(), 14'000U);
  const BlockSet blocks = CandidateBlocks(*segment, {"needle", 0, false, kDearBlock});
  EXPECT_FALSE(blocks.Has(0));
  EXPECT_TRUE(blocks.Has(blocks.end() - 2));
  EXPECT_TRUE(blocks.Has(blocks.end() - 1));
}

}  // namespace
}  // namespace nearmiss::search

#include "server/syntax/words/encoded_runs.h"

#include <gmock/gmock.h>

#include "core/text/strings.h"
#include "server/syntax/words/counted_words.h"
#include "server/syntax/words/word_scanner.h"

namespace nearmiss::syntax {
namespace {

std::string Base64OfSize(std::size_t size) {
  std::string run;
  while (run.size() < size) run += "Abcd9+efg/";
  return run.substr(0, size);
}

TEST(EncodedRuns, AreBlankedFromTheirShortestSizeWhereverTheyStart) {
  std::string storage;
  for (std::size_t start = 0; start <= kShortestEncodedRun + 1; ++start) {
    const std::string kept = std::string(start, '.') + Base64OfSize(kShortestEncodedRun - 1);
    ASSERT_EQ(WithoutEncodedRuns(kept, storage), kept);
    const std::string run = Base64OfSize(kShortestEncodedRun);
    const std::string blank(run.size(), ' ');
    ASSERT_EQ(WithoutEncodedRuns(Concat(kept, ".", run, ",", run, "="), storage),
              Concat(kept, ".", blank, ",", blank, "="));
  }
}

TEST(EncodedRuns, IncludeChangesOfFontBeforeAWord) {
  std::string storage;
  EXPECT_EQ(WithoutEncodedRuns(R"(\fBone\fR \f(CWtwo\fP \form \f(C)", storage),
            R"(   one\fR      two\fP \form \f(C)");
}

TEST(EncodedRuns, HoldNoWordsForTheScannerOrTheCounts) {
  const std::string text = "before \"" + Base64OfSize(2000) + "\" after";
  std::vector<std::string> counted;
  ForEachCountedWord(text, [&](std::string_view key, bool) { counted.emplace_back(key); });
  EXPECT_THAT(counted, ::testing::ElementsAre("before", "after"));

  WordScanner scanner;
  const ScannedText scanned = scanner.Scan(text);
  EXPECT_EQ(scanned.text, text);
  EXPECT_EQ(scanned.words.size(), 2U);
  EXPECT_TRUE(scanned.has_left_out_words);
}

}  // namespace
}  // namespace nearmiss::syntax

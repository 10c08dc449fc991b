#include "server/workspace/counts/word_counter.h"

#include <gmock/gmock.h>

#include <map>
#include <random>
#include <set>

#include "core/text/utf8.h"
#include "server/syntax/words/counted_words.h"
#include "server/workspace/counts/word_counts.h"
#include "tests/support/strings.h"

namespace nearmiss::workspace {
namespace {

void ExpectPlainCounts(WordCounter& counter, const WordNumbers& numbers,
                       const std::vector<std::string>& parts) {
  std::map<std::string, WordUsage> expected;
  std::set<syntax::NameUse> expected_names;
  WordUsage total{.files = 1};
  for (const std::string& part : parts) {
    syntax::ForEachCountedWord(part, [&](std::string_view key, bool is_code) {
      const WordUsage one{.count = 1, .in_code = is_code ? 1U : 0U};
      (expected[std::string(key)] += one).files = 1;
      total += one;
    });
    syntax::ForEachNameUse(part, [&](syntax::NameUse use) { expected_names.insert(use); });
    if (part.size() % 2 == 0) {
      counter.AddText(part);
    } else {
      counter.Add(counter.scanner().Scan(part));
    }
  }
  std::string list;
  std::vector<syntax::NameUse> names;
  EXPECT_EQ(counter.EndFile(list, names), total);
  EXPECT_EQ(std::set(names.begin(), names.end()), expected_names);
  std::map<std::string, WordUsage> found;
  ForEachWordUse(list, [&](std::uint32_t word, const WordUsage& usage) {
    found[std::string(numbers.keys.Term(word))] += usage;
  });
  EXPECT_EQ(found, expected);
}

TEST(WordCounter, CountsEachShortTextAsAFileOfItsOwn) {
  WordNumbers numbers;
  WordCounter counter(numbers);
  for (const std::u32string& text : testing::AllStrings(U"aA_(é", 6)) {
    ExpectPlainCounts(counter, numbers, {EncodeUtf8(text)});
    ASSERT_FALSE(HasFailure()) << EncodeUtf8(text);
  }
}

TEST(WordCounter, SharesItsNumbersWithAnother) {
  std::mt19937 random(1);
  WordNumbers numbers;
  WordCounter counters[] = {WordCounter(numbers), WordCounter(numbers)};
  for (int round = 0; round < 300 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const std::u32string_view alphabet =
        round % 2 == 0 ? U"aaabbbsAB__1 (->\n" : U"aaabbB_\r ='’éÉß\u0301\u00AD";
    std::vector<std::string> parts(random() % 4);
    for (std::string& part : parts) {
      const std::size_t size = round % 100 < 2 ? 150'000 : random() % 300;
      part = EncodeUtf8(testing::RandomString(random, alphabet, size)) + " " +
             std::string(random() % 300, 'x') + "\n";
    }
    ExpectPlainCounts(counters[random() % 2], numbers, parts);
  }
}

}  // namespace
}  // namespace nearmiss::workspace

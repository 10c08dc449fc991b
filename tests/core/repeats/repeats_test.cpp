#include "core/repeats/repeats.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>
#include <random>
#include <set>

#include "core/text/utf8.h"
#include "tests/support/reference.h"
#include "tests/support/strings.h"

namespace nearmiss::testing {
namespace {

using ::testing::ElementsAre;

constexpr std::u32string_view kLetters = U"abcdefghijklmnopqrstuvwxyzé語";

RepeatCorpus CorpusOf(const std::vector<std::u32string>& documents) {
  RepeatCorpus corpus;
  for (const std::u32string& document : documents) EXPECT_TRUE(corpus.Add(document));
  return corpus;
}

std::vector<Repeat> RepeatsIn(const RepeatCorpus& corpus, const RepeatQuery& query) {
  std::vector<Repeat> repeats;
  EXPECT_TRUE(ForEachRepeat(corpus, query, [&](const Repeat& repeat) {
                EXPECT_TRUE(repeats.empty() ||
                            repeats.back()[0].span.size() >= repeat[0].span.size());
                repeats.push_back(repeat);
                return true;
              }).ok());
  return repeats;
}

// Each as its places' texts.
std::vector<std::string> Listed(const std::vector<std::u32string>& documents,
                                const RepeatQuery& query) {
  const RepeatCorpus corpus = CorpusOf(documents);
  std::vector<std::string> lines;
  for (const Repeat& repeat : RepeatsIn(corpus, query)) {
    std::string& line = lines.emplace_back();
    for (const RepeatPlace& place : repeat)
      line += (line.empty() ? "" : " ") + EncodeUtf8(corpus.Text(place.span));
  }
  return lines;
}

using StartsByText = std::map<std::u32string_view, std::vector<std::size_t>>;

StartsByText BruteForceRepeats(std::u32string_view text, std::size_t min_length) {
  StartsByText all;
  for (std::size_t begin = 1; begin < text.size(); ++begin) {
    for (std::size_t end = begin + min_length; end < text.size(); ++end) {
      all[text.substr(begin, end - begin)].push_back(begin);
    }
  }
  std::erase_if(all, [&](const auto& entry) {
    std::set<char32_t> before;
    std::set<char32_t> after;
    for (const std::size_t start : entry.second) {
      before.insert(text[start - 1]);
      after.insert(text[start + entry.first.size()]);
    }
    return before.size() < 2 || after.size() < 2;
  });
  // In reverse order the longer repeats that start with one come before it.
  StartsByText kept;
  for (auto repeat = all.rbegin(); repeat != all.rend(); ++repeat) {
    const bool is_periodic = std::any_of(kept.begin(), kept.end(), [&](const auto& longer) {
      const auto is_close = [&](std::size_t x, std::size_t y) {
        return y - x < repeat->first.size();
      };
      return longer.first.starts_with(repeat->first) &&
             std::adjacent_find(longer.second.begin(), longer.second.end(), is_close) !=
                 longer.second.end();
    });
    if (!is_periodic) kept.insert(*repeat);
  }
  return kept;
}

void ExpectBruteForceRepeats(const std::vector<std::u32string>& documents, std::size_t min_length) {
  const RepeatCorpus corpus = CorpusOf(documents);
  StartsByText found;
  for (const Repeat& repeat : RepeatsIn(corpus, {min_length})) {
    for (const RepeatPlace& place : repeat)
      found[corpus.Text(place.span)].push_back(place.span.begin);
  }
  ASSERT_TRUE(found == BruteForceRepeats(corpus.text(), min_length)) << EncodeUtf8(documents[0]);
}

TEST(Repeats, GiveTheWorkedValues) {
  EXPECT_THAT(Listed({U"pabcqrabcsabtu"}, {1}), ElementsAre("abc abc", "ab ab ab"));
  EXPECT_THAT(Listed({U"abababa"}, {2}), ElementsAre("ababa ababa"));
  EXPECT_THAT(Listed({U"pqraxabcstvqdeaxbacsll"}, {5, 2}), ElementsAre("axabcs axbacs"));
}

TEST(Repeats, AgreeWithBruteForceOnAllShortStrings) {
  for (const std::u32string& text : AllStrings(U"ab", 9)) ExpectBruteForceRepeats({text}, 1);
  // These two letters share their first byte.
  for (const std::u32string& text : AllStrings(U"aéè", 6)) {
    ExpectBruteForceRepeats({text.substr(0, text.size() / 2), text.substr(text.size() / 2)}, 1);
  }
}

TEST(Repeats, AgreeWithBruteForceAcrossRandomDocuments) {
  std::mt19937 random(7);
  for (const std::size_t length : {20, 63, 64, 65, 128}) {
    const std::u32string text = RandomString(random, U"ab語", length / 2);
    ExpectBruteForceRepeats({text, U"", Mutate(random, text, U"ab語", 3), text}, 3);
  }
}

TEST(Repeats, ListPeriodicTextAtItsLongestAndByItsPeriod) {
  const RepeatCorpus run = CorpusOf({std::u32string(100'000, U'=')});
  for (const std::size_t edits : {0, 2}) {
    const std::vector<Repeat> repeats = RepeatsIn(run, {50, edits});
    ASSERT_EQ(repeats.size(), 1);
    EXPECT_EQ(repeats[0][0].span.size(), 99'999);
  }
  EXPECT_THAT(Listed({U"abcabcabcabc"}, {3}),
              ElementsAre("abcabcabc abcabcabc", "abc abc abc abc"));
}

TEST(Repeats, ListAChangedPassageOnceWithAllItsPlaces) {
  EXPECT_THAT(Listed({U"1:the quick brown fox jumps;", U"22the quikc brown fox jumps33",
                      U"the quick brown fax jumps", U"4the quick brown fox jumps5"},
                     {8, 1}),
              ElementsAre("the quick brown fox jumps the quikc brown fox jumps "
                          "the quick brown fax jumps the quick brown fox jumps"));
}

TEST(Repeats, KeepTwoAdjacentCopiesApart) {
  EXPECT_THAT(Listed({U"|one two three|one too three|"}, {10, 1}),
              ElementsAre("|one two three |one too three"));
}

TEST(Repeats, FindPlantedCopiesAndStateTrueDistances) {
  std::mt19937 random(8);
  for (int round = 0; round < 60; ++round) {
    const std::size_t k = 1 + round % 5;
    const std::u32string passage = RandomString(random, kLetters, round % 2 == 0 ? 64 : 128);
    const std::u32string changed =
        passage.substr(0, 8) + Mutate(random, passage.substr(8, passage.size() - 16), kLetters, k) +
        passage.substr(passage.size() - 8);
    if (ReferenceDistance(passage, changed) > k) continue;
    const auto noise = [&] { return RandomString(random, kLetters, 300); };
    const RepeatCorpus corpus =
        CorpusOf({noise() + passage + noise(), noise() + changed + noise()});
    const std::vector<Repeat> repeats = RepeatsIn(corpus, {50, k});
    ASSERT_EQ(repeats.size(), 1) << round;
    ASSERT_EQ(repeats[0].size(), 2) << round;
    const auto [first, second] = std::pair(repeats[0][0].span, repeats[0][1].span);
    EXPECT_NE(corpus.Text(std::min(first, second)).find(passage), std::u32string::npos) << round;
    EXPECT_EQ(repeats[0][1].distance, ReferenceDistance(corpus.Text(first), corpus.Text(second)));
  }
}

TEST(Repeats, StayWithinTheBoundAndTheirDocumentsInCrowdedText) {
  std::mt19937 random(9);
  for (int round = 0; round < 200; ++round) {
    const RepeatQuery query{1 + random() % 12, 1 + random() % 4};
    const RepeatCorpus corpus = CorpusOf(
        {RandomString(random, U"abc", random() % 40), RandomString(random, U"ab", random() % 40)});
    for (const Repeat& repeat : RepeatsIn(corpus, query)) {
      ASSERT_GE(repeat.size(), 2);
      ASSERT_GE(repeat[0].span.size(), query.min_length);
      for (const auto& [span, distance] : repeat) {
        ASSERT_LE(distance, query.max_edits);
        ASSERT_EQ(distance, ReferenceDistance(corpus.Text(repeat[0].span), corpus.Text(span)));
        ASSERT_LE(span.end, corpus.SpanOf(corpus.DocumentAt(span.begin)).end);
      }
    }
  }
}

}  // namespace
}  // namespace nearmiss::testing

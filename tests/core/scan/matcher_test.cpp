#include "core/scan/matcher.h"

#include <gmock/gmock.h>
#include <hwy/targets.h>

#include <fstream>
#include <iterator>

#include "core/scan/narrow_text.h"
#include "core/text/lines.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"
#include "tests/support/reference.h"
#include "tests/support/strings.h"

namespace nearmiss::testing {
namespace {

constexpr SearchMetric kMetrics[] = {SearchMetric::kOsa, SearchMetric::kLevenshtein,
                                     SearchMetric::kHamming, SearchMetric::kIndel};

// On every vector target, the lines and distances are the table's and each span has its distance
// and is the one that a look at the whole line alone gives.
void ExpectMatchesTable(const Pattern& pattern, std::string_view text) {
  std::vector<std::pair<Span, std::size_t>> expected;
  ForEachLine(text, [&](Span line) {
    if (const auto distance = ReferenceLineDistance(pattern, line.In(text)))
      expected.emplace_back(line, *distance);
  });
  const Matcher matcher = Matcher::Compile(pattern).value();
  const std::u32string characters = NormalCharacters(pattern.text, pattern.letter_case);
  bool has_checked_spans = false;
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    std::vector<std::pair<Span, std::size_t>> found;
    matcher.ForEachMatch(text, [&](const LineMatch& match) {
      found.emplace_back(match.line, match.distance);
      if (!has_checked_spans) {
        const std::u32string span = NormalCharacters(match.span.In(text), pattern.letter_case);
        EXPECT_EQ(ReferenceDistance(characters, span, pattern.metric), match.distance);
        LineMatch in_line = match;
        in_line.line = {0, match.line.size()};
        in_line.span = {match.span.begin - match.line.begin, match.span.end - match.line.begin};
        EXPECT_EQ(matcher.MatchLine(match.line.In(text)), in_line);
      }
      return true;
    });
    has_checked_spans = true;
    hwy::SetSupportedTargetsForTest(0);
    ASSERT_TRUE(found == expected)
        << "'" << pattern.text << "' within " << pattern.max_edits << " on "
        << hwy::TargetName(target) << ": " << found.size() << " lines for " << expected.size();
  }
}

TEST(Matcher, AgreesWithTheTableOnAllShortLines) {
  std::string text;
  for (const std::u32string& line : AllStrings(U"ab ", 5)) text += EncodeUtf8(line) + "\n";
  for (const std::u32string& pattern : AllStrings(U"ab ", 4)) {
    if (pattern.empty()) continue;
    for (const SearchMetric metric : kMetrics) {
      for (const std::size_t edits : {0, 1, 2}) {
        for (const bool whole_words : {false, true}) {
          ExpectMatchesTable({EncodeUtf8(pattern), edits, Case::kIgnore, metric, whole_words},
                             text);
        }
      }
    }
  }
}

TEST(Matcher, TellsApartNeighboursThatDifferInOneCharacter) {
  for (const std::string pattern : {"abc", "aBc", "ab c"}) {
    std::string text;
    for (const std::string line : {"abc", "  xbc  ", "  abc", "  axbc  ", "  ab xc ", "bc  "}) {
      for (std::size_t at = 0; at <= line.size(); ++at) {
        for (const char* other : {"", "a", "B", "x", "_", " "})
          text += line + "\n" + std::string(line).replace(at, 1, other) + "\n";
      }
    }
    for (const SearchMetric metric : kMetrics) {
      for (const std::size_t edits : {0, 1, 2})
        ExpectMatchesTable({pattern, edits, Case::kIgnore, metric}, text);
    }
  }
}

TEST(Matcher, AgreesWithTheTableOnRandomText) {
  std::mt19937 random(1);
  const std::string_view line_ends[] = {"\n", "\r\n", "\r"};
  for (const std::size_t length :
       {3, 7, 8, 9, 15, 16, 17, 24, 31, 32, 33, 63, 64, 65, 127, 128, 129}) {
    for (int round = 0; round < 12; ++round) {
      const std::u32string_view alphabet =
          round % 4 == 3 ? U"abcdeABéÉ\u0301ß😀 _" : U"abcdefgABq1! _";
      const std::u32string pattern = RandomString(random, alphabet, length);
      const std::size_t edits = random() % (round < 9 ? 4 : length / 2 + 2);
      std::string text;
      for (const std::size_t size = random() % (length > 33 ? 4000 : 40000); text.size() < size;) {
        text += EncodeUtf8(RandomString(random, alphabet, random() % 40));
        if (random() % 4 == 0)
          text += EncodeUtf8(Mutate(random, pattern, alphabet, edits + random() % 2));
        if (random() % 3 != 0) text += line_ends[random() % 3];
      }
      const Case letter_case = random() % 2 == 0 ? Case::kIgnore : Case::kRespect;
      ExpectMatchesTable(
          {EncodeUtf8(pattern), edits, letter_case, kMetrics[random() % 6 % 4], round == 5}, text);
    }
  }
}

TEST(Matcher, AgreesWithTheTableOnOtherScripts) {
  std::mt19937 random(2);
  const std::string_view rarities[] = {"\u0306", "\u00AD", "\u1161", "\xFF", "\xD0"};
  for (const std::u32string_view alphabet :
       {U"абвгийЙДЖ ab", U"内存管理系统가ᄀ😀 a", U"sSſkK\u212AΩ\u2126σςΣ'’\x01"}) {
    for (const std::size_t length : {2, 5, 8, 9, 16, 17, 33}) {
      for (const Case letter_case : {Case::kIgnore, Case::kRespect}) {
        const std::u32string pattern = RandomString(random, alphabet, length);
        const std::size_t edits = random() % std::min<std::size_t>(length, 7);
        std::string text;
        while (text.size() < 60'000) {
          text += EncodeUtf8(RandomString(random, alphabet, random() % 60));
          if (random() % 500 == 0) text.append(random() % 20'000, '.');
          if (random() % 8 == 0) {
            std::string copy = EncodeUtf8(Mutate(random, pattern, alphabet, edits));
            if (random() % 3 == 0)
              copy.insert(random() % (copy.size() + 1), rarities[random() % 5]);
            text += copy;
          }
          if (random() % 3 != 0) text += '\n';
        }
        ExpectMatchesTable({EncodeUtf8(pattern), edits, letter_case}, text);
      }
    }
  }
}

TEST(NarrowCharacter, GivesBothCasesOfEveryCharacterOneByte) {
  for (char32_t character = 0; character < 0x110000; ++character) {
    if (FoldCase(NarrowCharacter(character)) != NarrowCharacter(FoldCase(character)))
      FAIL() << static_cast<int>(character);
  }
}

TEST(Matcher, FindsALoneMatchAroundTheEndOfANarrowedStretch) {
  const Matcher matcher = Matcher::Compile({"пространство", 1}).value();
  for (const char32_t filler : {U'ж', U'内'}) {
    for (std::size_t at = 14'800; at < 14'950; ++at) {
      const std::string text =
          EncodeUtf8(std::u32string(at, filler) + U"простXранство" + std::u32string(1000, filler));
      int found = 0;
      matcher.ForEachMatch(text, [&](const LineMatch&) { return ++found > 0; });
      ASSERT_EQ(found, 1) << at;
    }
  }
}

TEST(Matcher, FindsALoneMatchAtEveryOffset) {
  for (const auto& [pattern, edits, match] :
       {std::tuple{"status", 1, "staXtus"},
        {"spin_lock_irqsave", 3, "spiXn_locXk_irqsaXve"},
        {"the quick brown fox jumps over it", 6, "tXhe qXuick bXrown fXox juXmps oXver it"}}) {
    const Matcher matcher = Matcher::Compile({pattern, static_cast<std::size_t>(edits)}).value();
    const std::string_view planted = match;
    std::string text(16'000, '.');
    for (std::size_t i = 0; i < 15'000; i += i < 1000 ? 3 : 5000) text[i] = '\n';
    for (std::size_t at = 0; at + planted.size() <= text.size();
         at += at < 1200 || at > 14'700 ? 1 : 29) {
      int found = 0;
      matcher.ForEachMatch(std::string(text).replace(at, planted.size(), planted),
                           [&](const LineMatch&) { return ++found > 0; });
      ASSERT_EQ(found, 1) << pattern << " at " << at;
    }
  }
}

TEST(Matcher, AgreesWithTheTableOnSourceCode) {
  std::ifstream file(NEARMISS_SOURCE_DIR "/core/scan/vector_scan.cpp");
  const std::string text(std::istreambuf_iterator<char>(file), {});
  ASSERT_GT(text.size(), 1000U);
  for (const char* pattern : {"cosnt", "xtd::size_t", "same_diagonla | rises", "KCHUNK"}) {
    for (const std::size_t edits : {1, 2, 3}) ExpectMatchesTable({pattern, edits}, text);
  }
}

std::string MarkedSpan(const Pattern& pattern, std::string line) {
  const std::optional<LineMatch> match = Matcher::Compile(pattern)->MatchLine(line);
  return match ? line.insert(match->span.end, "]").insert(match->span.begin, "[") : "no match";
}

TEST(Matcher, MarksTheSpanThatAReaderWould) {
  EXPECT_EQ(MarkedSpan({"jmalloc", 1}, "p = kmalloc(n);"), "p = [kmalloc](n);");
  EXPECT_EQ(MarkedSpan({"statsu", 1}, "the status bit"), "the [status] bit");
  EXPECT_EQ(MarkedSpan({"hristophe", 1}, "by Christophe"), "by C[hristophe]");
  EXPECT_EQ(MarkedSpan({"lock", 0}, "unlock the lock"), "unlock the [lock]");
  EXPECT_EQ(MarkedSpan({"lock", 0}, "LOCK or lock"), "LOCK or [lock]");
  EXPECT_EQ(MarkedSpan({"café", 0}, "😀 CAFE\u0301!"), "😀 [CAFE\u0301]!");
  EXPECT_EQ(MarkedSpan({"don't", 0}, "\xFF don’t"), "\xFF [don’t]");
  EXPECT_EQ(MarkedSpan({.text = "lock", .max_edits = 1, .whole_words = true}, "spin_lock"),
            "no match");
}

TEST(Matcher, NamesWhatIsWrongWithAPattern) {
  const auto error = [](const Pattern& pattern) {
    return std::string(Matcher::Compile(pattern).status().message());
  };
  EXPECT_THAT(error({""}), ::testing::HasSubstr("empty"));
  EXPECT_THAT(error({"a\nb"}), ::testing::HasSubstr("line end"));
  EXPECT_THAT(error({std::string(70'000, 'a')}), ::testing::HasSubstr("65536 characters"));
  EXPECT_THAT(error({"a", SIZE_MAX}), ::testing::HasSubstr("edits"));
}

}  // namespace
}  // namespace nearmiss::testing

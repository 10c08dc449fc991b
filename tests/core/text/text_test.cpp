#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "core/text/byte_bits.h"
#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "core/text/utf8.h"
#include "core/text/words.h"
#include "tests/support/strings.h"

namespace nearmiss::testing {
namespace {

using ::testing::ElementsAre;

TEST(FindByte, AgreesWithFindForAnyTwoPlaces) {
  for (std::size_t size = 0; size <= 50; ++size) {
    for (std::size_t first = 0; first <= size; ++first) {
      for (std::size_t second = first; second <= size; ++second) {
        std::string bytes(size + 1, '.');
        bytes[first] = bytes[second] = 'x';
        const std::string_view text(bytes.data(), size);
        for (std::size_t from = 0; from <= size; ++from) {
          ASSERT_EQ(FindByte(text, from, [](std::uint8_t byte) { return byte == 'x'; }),
                    std::min(text.find('x', from), size));
        }
      }
    }
  }
}

TEST(Utf8, EachInvalidByteIsOneCharacter) {
  EXPECT_EQ(DecodeUtf8("é€😀"), U"é€😀");
  EXPECT_EQ(DecodeUtf8("a\xFFz"), U"a\uFFFDz");
  EXPECT_EQ(DecodeUtf8("\xE2\x82"), U"\uFFFD\uFFFD");            // Cut short.
  EXPECT_EQ(DecodeUtf8("\xC0\xAF"), U"\uFFFD\uFFFD");            // Overlong.
  EXPECT_EQ(DecodeUtf8("\xED\xA0\x80"), U"\uFFFD\uFFFD\uFFFD");  // A surrogate.
  EXPECT_TRUE(IsValidUtf8(std::string(100, 'a') + "é\uFFFD"));
  EXPECT_FALSE(IsValidUtf8(std::string(100, 'a') + "é \xE9"));
}

TEST(Utf8, DecodesExactlyWhatItEncodes) {
  for (char32_t character = 0x80; character < 0x11000; ++character) {
    if (character >= 0xD800 && character < 0xE000) continue;
    const std::u32string text = {character, U'a', U'b'};
    ASSERT_EQ(DecodeUtf8(EncodeUtf8(text)), text);
  }
  for (int lead = 0x80; lead < 0x100; ++lead) {
    for (const char second : std::string_view("a\x80\x9F\xA0\xBF\xC0")) {
      for (const char third : std::string_view("a\x80\xBF\xC0")) {
        const std::string bytes = {static_cast<char>(lead), second, third, 'a'};
        std::size_t length = 0;
        const char32_t character = DecodeNext(bytes, length);
        if (length == 1) continue;
        ASSERT_EQ(EncodeUtf8({&character, 1}), bytes.substr(0, length));
        ASSERT_FALSE(character >= 0xD800 && character < 0xE000);
      }
    }
  }
}

TEST(Utf8, IsValidIfDecodingLosesNothing) {
  const std::u32string_view edges = U"a\x80\x8F\x90\x9F\xA0\xBF\xC1\xC2\xE0\xED\xEF\xF0\xF4\xF5";
  // At the start, across two blocks, and up to a block's end.
  const std::string starts[] = {"", "é" + std::string(60, 'a'), "é" + std::string(58, 'a')};
  for (const std::u32string& values : AllStrings(edges, 4)) {
    const std::string bytes(values.begin(), values.end());
    const bool is_valid = EncodeUtf8(DecodeUtf8(bytes)) == bytes;
    for (const std::string& start : starts) {
      ASSERT_EQ(IsValidUtf8(start + bytes), is_valid);
      ASSERT_EQ(IsValidUtf8(start + bytes + std::string(70, 'a')), is_valid);
    }
  }
}

TEST(Utf8, DecodingBackwardsGivesTheSameCharacters) {
  for (const std::u32string& values : AllStrings(U"a\x82\xAC\xC3\xE2\xF0\x9F", 5)) {
    const std::string bytes(values.begin(), values.end());
    std::u32string backwards;
    for (std::size_t at = bytes.size(); at > 0;) backwards.insert(0, 1, DecodePrevious(bytes, at));
    ASSERT_EQ(backwards, DecodeUtf8(bytes));
    ASSERT_EQ(CountCodePoints(bytes), backwards.size());
  }
}

TEST(Normalize, EquivalentTextHasOneKey) {
  EXPECT_EQ(NormalKey("CAFE\u0301"), "café");
  EXPECT_EQ(NormalKey("\u212Bngstro\u0308m"), "ångström");
  EXPECT_EQ(NormalKey("\u1112\u1161\u11AB"), "한");
  EXPECT_EQ(NormalKey("s\u0307\u0323"), NormalKey("s\u0323\u0307"));
  EXPECT_EQ(NormalKey("ΟΔΟΣ"), NormalKey("οδος"));
  EXPECT_EQ(NormalKey("STRAẞE"), "straße");
  EXPECT_EQ(NormalKey("Don’t hy\u00ADphen"), "don't hyphen");
  EXPECT_EQ(NormalKey("E\u0301a", Case::kRespect), "Éa");
  EXPECT_EQ(ComposedCharacters("E\u0301’\u00AD"), U"É’\u00AD");
}

TEST(Normalize, OffsetsLeadBackToTheSource) {
  NormalText text;
  Normalize("e\u0301\u00ADq\u0301😀", Case::kRespect, text);
  EXPECT_EQ(text.characters, U"éq\u0301😀");
  EXPECT_THAT(text.offsets, ElementsAre(0, 5, 6, 8, 12));
}

TEST(Lines, EndAtLineFeedCarriageReturnOrBoth) {
  const std::string long_line(700, 'x');
  const std::string text = "a\r\n\nb\r" + long_line + "\nc";
  std::vector<std::string_view> lines;
  ForEachLine(text, [&](Span line) {
    lines.push_back(line.In(text));
    for (std::size_t at = line.begin; at < SkipLineEnd(text, line.end); ++at) {
      ASSERT_EQ(LineAround(text, at), line);
    }
  });
  EXPECT_THAT(lines, ElementsAre("a", "", "b", long_line, "c"));
  EXPECT_EQ(CountLineEnds(text), 4U);
}

std::string SplitWords(std::string_view text) {
  std::string joined;
  WordSplitter splitter(text);
  while (const auto word = splitter.Next()) {
    joined.append(joined.empty() ? "" : " ")
        .append(word->in_compound ? "+" : "")
        .append(word->span.In(text));
  }
  return joined;
}

TEST(WordSplitter, CutsNamesIntoWords) {
  const std::pair<std::string_view, std::string_view> cases[] = {
      {"onRecieveData", "+on +Recieve +Data"},
      {"snake_case x", "+snake +case x"},
      {"HTTPServer", "+HTTP +Server"},
      {"parseURLsForCPUs", "+parse +URLs +For +CPUs"},
      {"HTTPUser XMLIsland", "+HTTP +User +XML +Island"},
      {"don't DON’T 'quoted' users' URL's", "don't DON’T quoted users URL's"},
      {"base64value", "+base +value"},
      {"AThing", "+A +Thing"},
      {"größeÄndern ÉTÉ", "+größe +Ändern ÉTÉ"},
      {"cafe\u0301 docu\u00ADment\u00AD", "cafe\u0301 docu\u00ADment"},
      {"使用cache的", "使用 cache 的"},
      {"bad\xFFword", "bad word"},
  };
  for (const auto& [text, words] : cases) EXPECT_EQ(SplitWords(text), words);
}

TEST(WordSplitter, TreatsAsciiLettersLikeAllOthers) {
  for (const std::u32string& ascii : AllStrings(U"aAs'_", 6)) {
    std::u32string greek = ascii;
    for (char32_t& c : greek) c = c == U'a' ? U'α' : c == U'A' ? U'Α' : c;
    std::u32string words = DecodeUtf8(SplitWords(EncodeUtf8(greek)));
    for (char32_t& c : words) c = c == U'α' ? U'a' : c == U'Α' ? U'A' : c;
    ASSERT_EQ(SplitWords(EncodeUtf8(ascii)), EncodeUtf8(words));
  }
}

}  // namespace
}  // namespace nearmiss::testing

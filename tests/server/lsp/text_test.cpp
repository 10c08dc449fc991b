#include <gtest/gtest.h>

#include <array>
#include <random>
#include <string>
#include <vector>

#include "core/text/utf8.h"
#include "server/lsp/text/positions.h"
#include "server/lsp/text/text_buffer.h"
#include "server/lsp/text/uri.h"

namespace nearmiss::lsp {
namespace {

constexpr std::array kEncodings{PositionEncoding::kUtf8, PositionEncoding::kUtf16,
                                PositionEncoding::kUtf32};

std::string RandomLines(std::mt19937& random, std::size_t max_pieces) {
  constexpr std::array kPieces{"a", "bc", "é", "€", "😀", "\n", "\r", "\r\n"};
  std::string text;
  for (std::size_t count = random() % (max_pieces + 1); count > 0; --count) {
    text += kPieces[random() % kPieces.size()];
  }
  return text;
}

struct Boundary {
  std::size_t offset;
  Position position;
};

// Every place where a cursor can stand, one character at a time.
std::vector<Boundary> Boundaries(const std::string& text, PositionEncoding encoding) {
  std::vector<Boundary> all{{0, {}}};
  for (std::size_t offset = 0; offset < text.size();) {
    const auto [start, before] = all.back();
    const char32_t character = DecodeNext(text, offset);
    if (character == '\r' && text[offset] == '\n') ++offset;
    std::size_t units = encoding == PositionEncoding::kUtf8 ? offset - start : 1;
    if (encoding == PositionEncoding::kUtf16 && offset - start == 4) units = 2;
    all.push_back({offset, character == '\r' || character == '\n'
                               ? Position{before.line + 1, 0}
                               : Position{before.line, before.character + units}});
  }
  return all;
}

std::size_t PlainOffset(const std::string& text, Position position, PositionEncoding encoding) {
  std::size_t offset = 0;
  for (const Boundary& boundary : Boundaries(text, encoding)) {
    if (boundary.position <= position) offset = boundary.offset;
  }
  return offset;
}

TEST(Positions, CountUnitsOfEachEncoding) {
  EXPECT_EQ(CountUnits("aé😀", PositionEncoding::kUtf8), 7U);
  EXPECT_EQ(CountUnits("aé😀", PositionEncoding::kUtf16), 4U);
  EXPECT_EQ(CountUnits("aé😀", PositionEncoding::kUtf32), 3U);
}

TEST(Positions, AgreeWithAWalkOverEveryCharacter) {
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    const PositionEncoding encoding = kEncodings[round % kEncodings.size()];
    const std::string text = RandomLines(random, round < 12 ? 9000 : 20);
    const std::vector<Boundary> boundaries = Boundaries(text, encoding);
    PositionCursor cursor(text, encoding);
    for (const auto& [offset, position] : boundaries) {
      ASSERT_EQ(cursor.At(offset), position);
      ASSERT_EQ(OffsetOf(text, position, encoding), offset);
    }
    const Boundary& earlier = boundaries[random() % boundaries.size()];
    ASSERT_EQ(cursor.At(earlier.offset), earlier.position);
  }
}

TEST(TextBuffer, AgreesWithAPlainStringAfterAnyEdits) {
  std::mt19937 random(2);
  for (int round = 0; round < 300; ++round) {
    const PositionEncoding encoding = kEncodings[round % kEncodings.size()];
    std::string expected = RandomLines(random, 40);
    TextBuffer buffer(expected, encoding, /*block_size=*/1 + round % 7);
    for (int edit = 0; edit < 40; ++edit) {
      // Also reversed, past the ends of lines and of the text, and inside characters.
      const Position start{random() % 16, random() % 6};
      const Position end{start.line + random() % 5 / 3, random() % 6};
      const std::string inserted = RandomLines(random, 4);
      const std::size_t from = PlainOffset(expected, std::min(start, end), encoding);
      expected.replace(from, PlainOffset(expected, std::max(start, end), encoding) - from,
                       inserted);
      buffer.Replace({start, end}, inserted);
      ASSERT_EQ(*buffer.Text(), expected);
    }
  }
}

TEST(TextBuffer, LeavesEarlierTextsAlone) {
  TextBuffer buffer("old", PositionEncoding::kUtf16);
  const auto before = buffer.Text();
  buffer.Replace({{0, 0}, {0, 3}}, "new");
  EXPECT_EQ(*before, "old");
  EXPECT_EQ(*buffer.Text(), "new");
}

TEST(Uri, GivesOnePathForEverySpelling) {
  for (const char* uri : {"file:///a%20b/%C3%A9+.c", "file:///a%20b/%c3%a9%2B.c", "FILE:/a b/é+.c",
                          "file://localhost/a%20b/x/../é+.c"}) {
    EXPECT_EQ(PathOfUri(uri), "/a b/é+.c") << uri;
  }
  EXPECT_EQ(PathOfUri("file:///folder/"), "/folder");
  EXPECT_EQ(PathOfUri("file:///100%"), "/100%");
}

TEST(Uri, HasNoPathUnlessItNamesALocalFile) {
  for (const char* uri : {"untitled:1", "file://", "file://host/a", "file:a", "file:///a%00", ""}) {
    EXPECT_EQ(PathOfUri(uri), std::nullopt) << uri;
  }
}

TEST(Uri, CarriesEveryByteOfAPath) {
  EXPECT_EQ(UriOfPath("/a b/#é"), "file:///a%20b/%23%C3%A9");
  for (int byte = 1; byte < 256; ++byte) {
    const std::string path = std::string("/a") + static_cast<char>(byte) + "41";
    EXPECT_EQ(PathOfUri(UriOfPath(path)), path);
  }
}

}  // namespace
}  // namespace nearmiss::lsp

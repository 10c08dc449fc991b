#include <gtest/gtest.h>

#include <array>
#include <random>
#include <string>
#include <vector>

#include "core/text/utf8.h"
#include "server/lsp/text/identifier.h"
#include "server/lsp/text/positions.h"
#include "server/lsp/text/text_buffer.h"
#include "server/lsp/text/uri.h"

namespace nearmiss::lsp {
namespace {

constexpr std::array kEncodings{lsp::PositionEncoding::kUtf8, lsp::PositionEncoding::kUtf16,
                                lsp::PositionEncoding::kUtf32};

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
  lsp::Position position;
};

// Every place where a cursor can stand, one character at a time.
std::vector<Boundary> Boundaries(const std::string& text, lsp::PositionEncoding encoding) {
  std::vector<Boundary> all{{0, {}}};
  for (std::size_t offset = 0; offset < text.size();) {
    const auto [start, before] = all.back();
    const char32_t character = DecodeNext(text, offset);
    if (character == '\r' && text[offset] == '\n') ++offset;
    std::size_t units = encoding == lsp::PositionEncoding::kUtf8 ? offset - start : 1;
    if (encoding == lsp::PositionEncoding::kUtf16 && offset - start == 4) units = 2;
    all.push_back({offset, character == '\r' || character == '\n'
                               ? lsp::Position{before.line + 1, 0}
                               : lsp::Position{before.line, before.character + units}});
  }
  return all;
}

std::size_t PlainOffset(const std::string& text, lsp::Position position,
                        lsp::PositionEncoding encoding) {
  std::size_t offset = 0;
  for (const Boundary& boundary : Boundaries(text, encoding)) {
    if (boundary.position <= position) offset = boundary.offset;
  }
  return offset;
}

TEST(Positions, CountUnitsOfEachEncoding) {
  EXPECT_EQ(lsp::CountUnits("aé😀", lsp::PositionEncoding::kUtf8), 7U);
  EXPECT_EQ(lsp::CountUnits("aé😀", lsp::PositionEncoding::kUtf16), 4U);
  EXPECT_EQ(lsp::CountUnits("aé😀", lsp::PositionEncoding::kUtf32), 3U);
}

TEST(Positions, AgreeWithAWalkOverEveryCharacter) {
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    const lsp::PositionEncoding encoding = kEncodings[round % kEncodings.size()];
    const std::string text = RandomLines(random, round < 12 ? 9000 : 20);
    const std::vector<Boundary> boundaries = Boundaries(text, encoding);
    lsp::PositionCursor cursor(text, encoding);
    for (const auto& [offset, position] : boundaries) {
      ASSERT_EQ(cursor.At(offset), position);
      ASSERT_EQ(lsp::OffsetOf(text, position, encoding), offset);
    }
    const Boundary& earlier = boundaries[random() % boundaries.size()];
    ASSERT_EQ(cursor.At(earlier.offset), earlier.position);
  }
}

TEST(TextBuffer, AgreesWithAPlainStringAfterAnyEdits) {
  std::mt19937 random(2);
  for (int round = 0; round < 300; ++round) {
    const lsp::PositionEncoding encoding = kEncodings[round % kEncodings.size()];
    std::string expected = RandomLines(random, 40);
    lsp::TextBuffer buffer(expected, encoding, /*block_size=*/1 + round % 7);
    for (int edit = 0; edit < 40; ++edit) {
      // Also reversed, past the ends of lines and of the text, and inside characters.
      const lsp::Position start{random() % 16, random() % 6};
      const lsp::Position end{start.line + random() % 5 / 3, random() % 6};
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
  lsp::TextBuffer buffer("old", lsp::PositionEncoding::kUtf16);
  const auto before = buffer.Text();
  buffer.Replace({{0, 0}, {0, 3}}, "new");
  EXPECT_EQ(*before, "old");
  EXPECT_EQ(*buffer.Text(), "new");
}

TEST(Uri, GivesOnePathForEverySpelling) {
  for (const char* uri : {"file:///a%20b/%C3%A9+.c", "file:///a%20b/%c3%a9%2B.c", "FILE:/a b/é+.c",
                          "file://localhost/a%20b/x/../é+.c"}) {
    EXPECT_EQ(lsp::PathOfUri(uri), "/a b/é+.c") << uri;
  }
  EXPECT_EQ(lsp::PathOfUri("file:///folder/"), "/folder");
  EXPECT_EQ(lsp::PathOfUri("file:///100%"), "/100%");
}

TEST(Uri, HasNoPathUnlessItNamesALocalFile) {
  for (const char* uri : {"untitled:1", "file://", "file://host/a", "file:a", "file:///a%00", ""}) {
    EXPECT_EQ(lsp::PathOfUri(uri), std::nullopt) << uri;
  }
}

TEST(Uri, CarriesEveryByteOfAPath) {
  EXPECT_EQ(lsp::UriOfPath("/a b/#é"), "file:///a%20b/%23%C3%A9");
  for (int byte = 1; byte < 256; ++byte) {
    const std::string path = std::string("/a") + static_cast<char>(byte) + "41";
    EXPECT_EQ(lsp::PathOfUri(lsp::UriOfPath(path)), path);
  }
}

TEST(IdentifierAround, StopsAtPunctuation) {
  const std::string_view text = "p->größe_2(x)";
  EXPECT_EQ(IdentifierAround(text, {5, 5}).In(text), "größe_2");
  EXPECT_EQ(IdentifierAround(text, {2, 2}).In(text), "");
}

}  // namespace
}  // namespace nearmiss::lsp

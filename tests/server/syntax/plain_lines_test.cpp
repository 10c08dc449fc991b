#include "server/syntax/lexing/plain_lines.h"

#include <gtest/gtest.h>

#include <random>
#include <string>

#include "core/text/lines.h"

namespace nearmiss::syntax {
namespace {

std::string RandomCodeOf(const FileType& type, std::mt19937& random) {
  std::vector<std::string_view> parts = {"\n", "\n", "\n", "\r\n", " ", "word", "word", ":",
                                         "(",  ")",  ",",  "}",    "-", "`",    "```",  "\\"};
  for (const Delimiter& each : type.delimiters)
    parts.insert(parts.end(), {each.open, each.close, each.interpolation, "\nword\n"});
  std::string text;
  for (int i = 0; i < 40; ++i) text += parts[random() % parts.size()];
  return text + "\n";
}

TEST(PlainLines, ArePassedAsTheLexerReadsThem) {
  std::mt19937 random(1);
  std::size_t passed = 0;
  std::vector<Piece> pieces;
  for (const FileType& type : AllFileTypes()) {
    for (int round = 0; round < 100; ++round) {
      const std::string text = RandomCodeOf(type, random);
      LexState state;
      for (std::string_view rest = text; !rest.empty();) {
        const std::size_t plain = PlainSize(type, state, rest);
        const LexState before = state;
        std::size_t at = 0;
        do {
          const std::size_t end = FindLineEnd(rest, at);
          const std::size_t size = end - at;
          LexLine(type, rest.substr(at, size), state, pieces);
          at = SkipLineEnd(rest, end);
          if (end >= plain) break;
          ++passed;
          LexState quick = before;
          PassPlainLines(type, rest.substr(0, at), quick);
          ASSERT_EQ(quick, state) << type.name() << ": " << text;
          for (const Piece& piece : pieces) {
            ASSERT_EQ(piece.span, (Span{0, size})) << type.name() << ": " << text;
            ASSERT_TRUE(piece.is_expression || piece.region == Region::kComment);
          }
        } while (at < rest.size());
        rest.remove_prefix(at);
      }
    }
  }
  EXPECT_GT(passed, 10'000U);
}

}  // namespace
}  // namespace nearmiss::syntax

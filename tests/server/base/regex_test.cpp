#include "server/base/patterns/regex.h"

#include <gtest/gtest.h>

#include "core/text/strings.h"

namespace nearmiss::base {
namespace {

// The text with each match in brackets.
std::string MarkMatches(std::string_view cspell_pattern, std::string text) {
  const auto regex = Regex::CompileCspell(cspell_pattern);
  if (!regex.ok()) return regex.status().ToString();
  std::vector<Span> spans;
  if (const absl::Status status = regex->FindAll(text, spans); !status.ok())
    return status.ToString();
  for (auto span = spans.rbegin(); span != spans.rend(); ++span) {
    text.insert(span->end, "]").insert(span->begin, "[");
  }
  return text;
}

TEST(Regex, ReadsJavaScriptPatterns) {
  EXPECT_EQ(MarkMatches("ab", "Ab ab"), "[Ab] [ab]");
  EXPECT_EQ(MarkMatches("/ab/g", "Ab ab"), "Ab [ab]");
  EXPECT_EQ(MarkMatches("/usr/local", "/usr/local"), "[/usr/local]");
  EXPECT_EQ(MarkMatches("/ a # letter\n b /x", "ab"), "[ab]");
  EXPECT_EQ(MarkMatches(R"(/@[\w-.]+/)", "@é-b.c d"), "[@é-b.c] d");
  EXPECT_EQ(MarkMatches(R"(/\u00e9[^]\u{1F600}/u)", "é\n😀"), "[é\n😀]");
  EXPECT_EQ(MarkMatches(R"(/(?<=\n)(\w)\1/)", "aa\nbb"), "aa\n[bb]");
  EXPECT_EQ(MarkMatches("x*", "axxb"), "a[xx]b");
  EXPECT_EQ(MarkMatches("cstylecomment", "a /* b */ c"), "a [/* b */] c");
}

TEST(Regex, TellsRustsFlagFromRecursion) {
  EXPECT_EQ(MarkMatches("(?R)a", "ba"), "b[a]");
  EXPECT_EQ(MarkMatches("<(?:[^<>]|(?R))*>", "a<b<c>d>e"), "a[<b<c>d>]e");
}

TEST(Regex, TakesAnyLineEndAndInvalidBytes) {
  for (const std::string end : {"\n", "\r\n", "\r"}) {
    EXPECT_EQ(MarkMatches("^b.*$", Concat("a", end, "b\xFF!", end)),
              Concat("a", end, "[b\xFF!]", end));
    EXPECT_EQ(MarkMatches(R"(a\n[^\n]*)", Concat("a", end, "b", end)),
              Concat("[a", end, "b]", end));
  }
}

TEST(Regex, FindsAMatchAtEveryOffset) {
  std::string before;
  for (int i = 0; i < 600; ++i) {
    before += i % 2 == 0 ? "é" : "-";
    ASSERT_EQ(MarkMatches("(?<![a])ab+", before + "abb-"), before + "[abb]-");
  }
}

TEST(Regex, MatchesAcrossALongText) {
  const std::string middle(3'000'000, '-');
  EXPECT_TRUE(MarkMatches(R"(a[\s\S]*?b)", "a" + middle + "b") == "[a" + middle + "b]");
}

TEST(Regex, StopsExponentialAndQuadraticWork) {
  EXPECT_TRUE(MarkMatches("^(a+)+$", std::string(60, 'a') + "!").starts_with("RESOURCE_EXHAUSTED"));
  EXPECT_TRUE(
      MarkMatches(R"((?=\w+[!?]))", std::string(1'000'000, 'a')).starts_with("RESOURCE_EXHAUSTED"));
}

}  // namespace
}  // namespace nearmiss::base

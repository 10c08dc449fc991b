#include "server/base/paths/glob.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "server/base/paths/path_rules.h"

// The walk's tests compare the matching itself with git's.
namespace nearmiss::base {
namespace {

TEST(Glob, TakesNoExponentialTime) {
  std::string stars;
  std::string folders;
  std::string deep;
  for (int i = 0; i < 100; ++i) {
    stars += "*a";
    folders += "**/a/";
    deep += "a/a/";
  }
  EXPECT_FALSE(Glob::Compile(stars + "[b]")->Matches(std::string(250, 'a')));
  EXPECT_FALSE(Glob::Compile(folders + "[b]")->Matches(deep + "a"));
}

TEST(ExpandBraces, NestsAndIsLimited) {
  EXPECT_THAT(*ExpandBraces("{a,b{c,}}.{x}\\{y,z}"),
              ::testing::UnorderedElementsAre("a.{x}\\{y,z}", "bc.{x}\\{y,z}", "b.{x}\\{y,z}"));
  std::string doubling;
  std::string repeating;
  for (int i = 0; i < 60; ++i) {
    doubling += "{a,b}";
    repeating += "{,}";
  }
  EXPECT_EQ(ExpandBraces(doubling), std::nullopt);
  EXPECT_EQ(ExpandBraces(repeating), std::nullopt);
}

TEST(PathRules, AFolderDecidesForAllInside) {
  PathRules rules;
  rules.AddLines("build/\r\n*.log\r\n!keep.log\r\nIcon\r\r\n");
  EXPECT_EQ(rules.Deciding("a/build/keep.log")->text, "build/");
  EXPECT_TRUE(rules.Deciding("a/keep.log")->is_negated);
  EXPECT_EQ(rules.Deciding("build"), nullptr);
  EXPECT_EQ(rules.Deciding("Icon"), nullptr);
  EXPECT_FALSE(rules.Add("[unclosed"));
}

}  // namespace
}  // namespace nearmiss::base

#include "server/syntax/lexing/stops.h"

#include <gtest/gtest.h>

#include <string>

namespace nearmiss::syntax::lexing {
namespace {

TEST(Stops, MissNoOpeningOfAnyType) {
  for (const FileType& type : AllFileTypes()) {
    for (const Delimiter& delimiter : type.delimiters) {
      std::vector<std::string> openings{std::string(delimiter.open)};
      if (delimiter.Has(kCounted)) {
        const std::size_t counted = delimiter.open.size() - 2;
        openings.push_back(std::string(delimiter.open).erase(counted, 1));
        openings.push_back(std::string(delimiter.open).insert(counted, 2, delimiter.open[counted]));
      }
      for (const std::string& opening : openings) {
        for (const char* rest : {"", "z", " "})
          EXPECT_EQ(StopsOf(type).Find("zz " + opening + rest, 0, false), 3U)
              << type.name() << opening;
      }
    }
  }
}

TEST(Stops, PassBracketsUnlessAskedAndHalfAnOpening) {
  const Stops& stops = StopsOf(*FileTypeWithId("c"));
  EXPECT_EQ(stops.Find("f(a / b) \\", 0, false), 9U);
  EXPECT_EQ(stops.Find("f(a / b) \\", 2, true), 7U);
  EXPECT_EQ(stops.Find("a /", 0, true), 3U);
}

}  // namespace
}  // namespace nearmiss::syntax::lexing

#include <gtest/gtest.h>

#include <map>
#include <random>
#include <set>

#include "core/distance/osa.h"
#include "core/index/near_lookup.h"
#include "core/index/string_lookup.h"
#include "core/text/utf8.h"
#include "tests/support/strings.h"

namespace nearmiss {
namespace {

void ExpectNearAsByDistance(const std::set<std::u32string>& held,
                            const std::vector<std::u32string>& keys) {
  std::vector<std::string> strings;
  strings.reserve(held.size());
  for (const std::u32string& string : held) strings.push_back(EncodeUtf8(string));
  const std::vector<std::string_view> views(strings.begin(), strings.end());
  const std::string bytes = FlatSuffixTree::Build(views);
  const FlatSuffixTree tree = FlatSuffixTree::View(bytes).value();
  const std::vector<std::uint32_t> lookup = BuildStringLookup(views);
  for (const std::u32string& key : keys) {
    std::multimap<std::size_t, std::uint32_t> by_distance;
    for (const std::u32string& string : held)
      by_distance.emplace(OsaDistance(key, string), by_distance.size());
    for (std::size_t max_edits = 0; max_edits <= 3; ++max_edits) {
      using Found = std::multiset<std::pair<std::size_t, std::uint32_t>>;
      Found found;
      LookUpStringsNear(
          tree, lookup, EncodeUtf8(key), max_edits,
          [&](std::uint32_t number, std::size_t edits) { found.emplace(edits, number); });
      ASSERT_EQ(found, Found(by_distance.begin(), by_distance.upper_bound(max_edits)))
          << EncodeUtf8(key) << " within " << max_edits;
    }
  }
}

TEST(NearLookup, AgreesWithTheDistanceOnAllShortStrings) {
  const std::vector<std::u32string> all = testing::AllStrings(U"abcé", 4);
  ExpectNearAsByDistance({all.begin(), all.end()}, testing::AllStrings(U"abc", 5));
}

TEST(NearLookup, AgreesWithTheDistanceOnEachStringAlone) {
  ExpectNearAsByDistance({}, testing::AllStrings(U"ab", 2));
  for (const std::u32string& only : testing::AllStrings(U"ab語", 4))
    ExpectNearAsByDistance({only}, testing::AllStrings(U"ab", 5));
}

TEST(NearLookup, AgreesWithTheDistanceOnRandomStrings) {
  std::mt19937 random(1);
  for (const std::size_t length : {3, 6, 12, 63}) {
    std::set<std::u32string> held;
    std::vector<std::u32string> keys;
    for (int family = 0; family < 30; ++family) {
      const std::u32string key = testing::RandomString(random, U"abcdef", length + random() % 3);
      for (int i = 0; i < 12; ++i)
        held.insert(testing::Mutate(random, key, U"abcdefé語😀", random() % 4));
      keys.push_back(key);
      keys.push_back(testing::Mutate(random, key, U"abcé", 1));
    }
    ExpectNearAsByDistance(held, keys);
  }
}

}  // namespace
}  // namespace nearmiss

#include "core/index/string_lookup.h"

#include <gtest/gtest.h>

#include <map>
#include <random>

#include "core/text/utf8.h"
#include "tests/support/strings.h"

namespace nearmiss {
namespace {

void ExpectLookUpsOfAMap(const std::vector<std::u32string>& held,
                         const std::vector<std::u32string>& others) {
  std::map<std::string, std::uint32_t> numbers;
  std::vector<std::string_view> strings;
  for (const std::u32string& string : held) {
    const auto [entry, is_new] = numbers.emplace(EncodeUtf8(string), strings.size());
    if (is_new) strings.emplace_back(entry->first);
  }
  const std::string bytes = FlatSuffixTree::Build(strings);
  const FlatSuffixTree tree = FlatSuffixTree::View(bytes).value();
  const std::vector<std::uint32_t> lookup = BuildStringLookup(strings);
  ASSERT_TRUE(IsStringLookupFor(tree, lookup));
  for (const std::vector<std::u32string>* keys : {&held, &others}) {
    for (const std::u32string& each : *keys) {
      const std::string key = EncodeUtf8(each);
      const auto found = numbers.find(key);
      ASSERT_EQ(LookUpString(tree, lookup, key),
                found == numbers.end() ? std::nullopt : std::optional(found->second))
          << key;
    }
  }
}

TEST(StringLookup, AgreesWithAMapOnEverySetOfShortStrings) {
  const std::vector<std::u32string> all = testing::AllStrings(U"aé", 2);
  for (unsigned members = 0; members < 1U << all.size(); ++members) {
    std::vector<std::u32string> held;
    for (std::size_t i = 0; i < all.size(); ++i) {
      if ((members >> i & 1) != 0) held.push_back(all[i]);
    }
    ExpectLookUpsOfAMap(held, testing::AllStrings(U"aé", 4));
  }
}

TEST(StringLookup, AgreesWithAMapOnRandomStrings) {
  std::mt19937 random(1);
  for (const std::size_t count : {9, 10, 20, 21, 340, 341, 10'000}) {
    std::vector<std::u32string> held(count);
    std::vector<std::u32string> others(count);
    for (std::size_t i = 0; i < count; ++i) {
      held[i] = testing::RandomString(random, U"abcé", random() % 30);
      others[i] = testing::Mutate(random, held[i], U"abcé", 1);
    }
    ExpectLookUpsOfAMap(held, others);
  }
}

TEST(StableHash, DependsOnEveryByteAndOnNoOther) {
  for (std::size_t size = 1; size <= 40; ++size) {
    const std::string text(size, 'a');
    EXPECT_EQ(StableHash(std::string_view("x" + text + "y").substr(1, size)), StableHash(text));
    for (std::size_t at = 0; at < size; ++at)
      EXPECT_NE(StableHash(std::string(text).replace(at, 1, "\xE1")), StableHash(text));
  }
}

}  // namespace
}  // namespace nearmiss

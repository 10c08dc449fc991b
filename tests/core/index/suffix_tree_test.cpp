#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/index/descent.h"
#include "core/index/flat_suffix_tree.h"
#include "core/index/linked_suffix_tree.h"
#include "core/index/sorted_suffixes.h"
#include "tests/support/reference.h"
#include "tests/support/strings.h"

namespace nearmiss::testing {
namespace {

// Runs `check` on every form of the tree of the strings.
template <typename Check>
void ForEachForm(const std::vector<std::u32string>& strings, Check check) {
  std::vector<std::string> encoded;
  LinkedSuffixTree linked;
  for (const std::u32string& string : strings) linked.Add(encoded.emplace_back(EncodeUtf8(string)));
  check(linked);
  const std::vector<std::string_view> views(encoded.begin(), encoded.end());
  for (const auto layout :
       {FlatSuffixTree::Layout::kCompact, FlatSuffixTree::Layout::kFastWholeStrings}) {
    const std::string bytes = FlatSuffixTree::Build(views, layout);
    check(FlatSuffixTree::View(bytes).value());
  }
}

using Leaves = std::map<std::string, std::multiset<std::uint32_t>>;

template <typename Tree>
void CollectLeaves(const Tree& tree, const typename Tree::Node& node, Leaves& leaves) {
  const std::string label(tree.Label(node));
  std::set<char> first_bytes;
  tree.ForEachChild(
      node, [](char) { return true; },
      [&](const auto& child, char byte) {
        ASSERT_TRUE(first_bytes.insert(byte).second);
        ASSERT_TRUE(tree.Label(child).starts_with(label + byte));
        CollectLeaves(tree, child, leaves);
      });
  if (label.empty()) return;
  ASSERT_NE(first_bytes.size(), 1U) << "an inner node must branch";
  if (first_bytes.empty())
    tree.ForEachString(node, [&](auto number) { leaves[label].insert(number); });
}

void ExpectHoldsEverySuffix(const std::vector<std::u32string>& strings) {
  Leaves expected;
  for (std::uint32_t i = 0; i < strings.size(); ++i) {
    const std::string framed = kStringBoundary + EncodeUtf8(strings[i]) + kStringBoundary;
    for (std::size_t at = 0; at + 1 < framed.size(); ++at) expected[framed.substr(at)].insert(i);
  }
  ForEachForm(strings, [&](const auto& tree) {
    Leaves leaves;
    CollectLeaves(tree, tree.Root(), leaves);
    ASSERT_EQ(leaves, expected);
    ASSERT_EQ(tree.size(), strings.size());
    for (const std::u32string& string : strings) {
      const std::string key = EncodeUtf8(string);
      ASSERT_EQ(tree.String(FindString(tree, key).value()), key);
      ASSERT_FALSE(FindString(tree, key + "?"));
      ASSERT_FALSE(FindString(tree, "?" + key.substr(key.empty() ? 0 : 1)));
    }
  });
}

TEST(SuffixTree, HoldsEverySuffixOfShortStrings) {
  ExpectHoldsEverySuffix({});
  for (const std::u32string& string : AllStrings(U"ab", 8)) ExpectHoldsEverySuffix({string});
  const std::vector<std::u32string> strings = AllStrings(U"ab", 4);
  for (const std::u32string& a : strings) {
    for (const std::u32string& b : strings) ExpectHoldsEverySuffix({a, b});
  }
  ExpectHoldsEverySuffix(AllStrings(U"aéè", 5));
}

TEST(SuffixTree, HoldsLongRepetitiveStrings) {
  std::mt19937 random(1);
  const std::u32string long_string = RandomString(random, U"ab", 600);
  ExpectHoldsEverySuffix({long_string, long_string + U"c", long_string, std::u32string(400, U'a'),
                          U"b" + long_string});
}

TEST(SuffixTree, LinkedFormTakesAMillionEqualLetters) {
  // The naive construction would need 5e11 steps.
  const std::string string(1'000'000, 'a');
  LinkedSuffixTree tree;
  tree.Add(string);
  tree.Add(string + "b");
  EXPECT_EQ(FindString(tree, string + "b"), 1U);
}

TEST(SuffixTree, FlatFormRefusesCutBytes) {
  const std::vector<std::string_view> strings = {"one", "two"};
  const std::string bytes = FlatSuffixTree::Build(strings);
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    ASSERT_FALSE(FlatSuffixTree::View(std::string_view(bytes).substr(0, size)).ok());
  }
  EXPECT_FALSE(FindString(FlatSuffixTree(), "one"));
}

std::size_t LeastDistanceIn(std::u32string_view string, const DescentQuery& query) {
  const SearchMetric metric = query.swaps ? SearchMetric::kOsa : SearchMetric::kLevenshtein;
  std::size_t least = kNoAlignment;
  for (std::size_t begin = 0; begin <= (query.starts_string ? 0 : string.size()); ++begin) {
    for (std::size_t end = query.ends_string ? string.size() : begin; end <= string.size(); ++end) {
      least = std::min(least,
                       ReferenceDistance(query.pattern, string.substr(begin, end - begin), metric));
    }
  }
  return least;
}

// Checks the query at every bound up to its own.
template <typename Tree>
void ExpectDescentFinds(const Tree& tree, DescentQuery query,
                        const std::vector<std::size_t>& distances) {
  const std::size_t last_bound = query.max_edits;
  for (query.max_edits = 0; query.max_edits <= last_bound; ++query.max_edits) {
    std::vector<bool> found(distances.size());
    Descend(tree, query, [&](const auto& node, std::size_t edits) {
      tree.ForEachString(node, [&](std::uint32_t number) {
        if (query.starts_string && query.ends_string) {
          ASSERT_EQ(edits, distances[number]);
        }
        found[number] = true;
      });
    });
    for (std::size_t i = 0; i < found.size(); ++i) {
      ASSERT_EQ(found[i], distances[i] <= query.max_edits)
          << EncodeUtf8(query.pattern) << " in " << tree.String(i) << " within " << query.max_edits;
    }
  }
}

void ExpectDescentsAgree(const std::vector<std::u32string>& strings,
                         const std::vector<DescentQuery>& queries) {
  std::vector<std::vector<std::size_t>> distances(queries.size());
  for (std::size_t i = 0; i < queries.size(); ++i) {
    for (const std::u32string& string : strings)
      distances[i].push_back(LeastDistanceIn(string, queries[i]));
  }
  ForEachForm(strings, [&](const auto& tree) {
    for (std::size_t i = 0; i < queries.size(); ++i)
      ExpectDescentFinds(tree, queries[i], distances[i]);
  });
}

TEST(Descent, AgreesWithBruteForceOnAllShortStrings) {
  const std::vector<std::u32string> strings = AllStrings(U"aéè", 4);
  std::vector<DescentQuery> queries;
  for (const std::u32string& pattern : strings) {
    for (unsigned flags = 0; flags < 8; ++flags) {
      queries.push_back({pattern, 3, (flags & 1) != 0, (flags & 2) != 0, (flags & 4) != 0});
    }
  }
  ExpectDescentsAgree(strings, queries);
}

TEST(Descent, AgreesWithBruteForceOnLongPatterns) {
  std::mt19937 random(2);
  constexpr std::u32string_view kAlphabet = U"abc€😀";
  for (const std::size_t length : {20, 63, 64, 65, 130}) {
    const std::u32string pattern = RandomString(random, kAlphabet, length);
    std::vector<std::u32string> strings(45);
    for (std::size_t edits = 0; edits < strings.size(); ++edits) {
      strings[edits] = Mutate(random, pattern, kAlphabet, edits);
    }
    ExpectDescentsAgree(strings, {{pattern, EditAutomaton::kMaxEdits, true, true, true}});
  }
}

TEST(SortedSuffixes, AgreeWithPlainSorting) {
  for (const std::u32string& characters : AllStrings(U"ab", 9)) {
    const std::string text = EncodeUtf8(characters);
    const std::vector<std::uint32_t> suffixes = SortSuffixes(text);
    const std::vector<std::uint32_t> lengths = CommonPrefixLengths(text, suffixes);
    ASSERT_EQ(suffixes.size(), text.size());
    for (std::size_t i = 1; i < text.size(); ++i) {
      const std::string a = text.substr(suffixes[i - 1]);
      const std::string b = text.substr(suffixes[i]);
      ASSERT_LT(a, b);
      ASSERT_EQ(lengths[i],
                std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin());
    }
  }
}

}  // namespace
}  // namespace nearmiss::testing

#include "server/search/search.h"

#include <gmock/gmock.h>

#include "core/text/strings.h"
#include "server/search/completion.h"

namespace nearmiss::search {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using Texts = std::vector<std::pair<std::string, std::string>>;

std::vector<std::shared_ptr<const workspace::Snapshot>> SnapshotOfTexts(const Texts& texts) {
  std::vector<workspace::Buffer> buffers;
  for (const auto& [path, text] : texts)
    buffers.push_back({path, std::make_shared<std::string>(text)});
  return {workspace::Snapshot::OfBuffers(std::move(buffers))};
}

// Each hit as path:line:span.
std::vector<std::string> Found(const Texts& texts, const SearchRequest& request) {
  const SearchResult result = Search(SnapshotOfTexts(texts), request).value();
  std::vector<std::string> hits;
  hits.reserve(result.hits.size());
  for (const Hit& hit : result.hits) {
    hits.push_back(request.kind == SearchKind::kFile
                       ? std::string(hit.path)
                       : Concat(hit.path, ":", hit.line, ":", hit.span.In(hit.text)));
  }
  return hits;
}

TEST(Search, DefaultsFollowThePattern) {
  for (const auto& [length, edits] : {std::pair{3, 0}, {4, 1}, {7, 1}, {8, 2}, {15, 2}, {16, 3}}) {
    EXPECT_EQ(PatternOf({.query = std::string(length, 'a')}).max_edits,
              static_cast<std::size_t>(edits));
  }
  EXPECT_EQ(PatternOf({.query = "e\u0301te\u0301"}).max_edits, 0U);
  EXPECT_EQ(PatternOf({.query = "été"}).letter_case, Case::kIgnore);
  EXPECT_EQ(PatternOf({.query = "Été"}).letter_case, Case::kRespect);
}

TEST(Search, RanksByDistanceThenWholeWordThenCaseThenSource) {
  const Texts texts = {{"a.c", "// @generated\nlocker\n"},
                       {"b.c", "lacker\nblockers\nLOCKER\nlocker\n"}};
  EXPECT_THAT(
      Found(texts, {.query = "locker"}),
      ElementsAre("b.c:4:locker", "a.c:2:locker", "b.c:3:LOCKER", "b.c:2:locker", "b.c:1:lacker"));
}

TEST(Search, KeepsTheOrderOfManyHitsWholeAndInParts) {
  constexpr std::size_t kLines = 70'000;
  std::string text;
  std::vector<std::size_t> expected;
  std::vector<std::size_t> inexact;
  for (std::size_t line = 1; line <= kLines; ++line) {
    const bool is_exact = line > 2000 || line % 7 == 0;
    text += Concat(is_exact ? "locker " : "lacker ", line, "\n");
    (is_exact ? expected : inexact).push_back(line);
  }
  expected.insert(expected.end(), inexact.begin(), inexact.end());
  const SearchResult result = Search(SnapshotOfTexts({{"a", text}}), {.query = "locker"}).value();
  EXPECT_EQ(result.hits.size(), kLines);

  std::vector<std::size_t> whole;
  for (const Hit& hit : result.hits) {
    ASSERT_EQ(hit.text, Concat(hit.distance == 0 ? "locker " : "lacker ", hit.line));
    whole.push_back(hit.line);
  }
  EXPECT_EQ(whole, expected);

  std::vector<std::size_t> in_parts;
  for (const Hits::Part& part : result.hits.Split(1000)) {
    const std::size_t before = in_parts.size();
    for (const Hit& hit : part) in_parts.push_back(hit.line);
    EXPECT_LT(in_parts.size() - before, 2000U);
  }
  EXPECT_EQ(in_parts, expected);
}

TEST(Search, SaysWhenTheLimitCutsHitsOff) {
  const auto snapshots = SnapshotOfTexts({{"a", "one\none\n"}});
  EXPECT_TRUE(Search(snapshots, {.query = "one", .limit = 1})->truncated);
  EXPECT_FALSE(Search(snapshots, {.query = "one", .limit = 2})->truncated);
}

TEST(Search, FindsSymbolsByTypoAndAbbreviationWithDefinitionsFirst) {
  const Texts texts = {
      {"main.cpp", "void f() {\n  SuffixTree tree;\n  // a suffix tree\n}\n"},
      {"tree.h", "class SuffixTreeBuilder {};\nclass SuffixTree {\nint safe_fixture_freeze();\n"}};
  EXPECT_THAT(
      Found(texts, {.query = "SuffxiTree", .kind = SearchKind::kSymbol}),
      ElementsAre("tree.h:2:SuffixTree", "tree.h:1:SuffixTreeBuilder", "main.cpp:2:SuffixTree"));
  EXPECT_THAT(Found(texts, {.query = "sfxtree", .kind = SearchKind::kSymbol}),
              ElementsAre("tree.h:2:SuffixTree", "tree.h:1:SuffixTreeBuilder"));
  EXPECT_THAT(Found(texts, {.query = "stb", .kind = SearchKind::kSymbol}),
              ElementsAre("tree.h:1:SuffixTreeBuilder"));
  EXPECT_THAT(Found(texts, {.query = "sfxtree", .kind = SearchKind::kSymbol, .max_edits = 0}),
              IsEmpty());
}

TEST(Search, FindsFilesByTheirNamesBeforeTheirFolders) {
  const Texts texts = {{"core/suffix_tree.h", ""},
                       {"suffix_tree/notes.md", ""},
                       {"tests/core/suffix_tree_test.cpp", ""},
                       {"kernel/sched/core.c", ""}};
  for (const char* query : {"suffix_tree", "sufifx_tree", "sfxtree"}) {
    EXPECT_THAT(Found(texts, {.query = query, .kind = SearchKind::kFile}),
                ElementsAre("core/suffix_tree.h", "tests/core/suffix_tree_test.cpp",
                            "suffix_tree/notes.md"))
        << query;
  }
  EXPECT_THAT(Found(texts, {.query = "sched core", .kind = SearchKind::kFile}),
              ElementsAre("kernel/sched/core.c"));
}

// Counts the text that it is shown, and asks for a stop at once.
class StoppingFinder final : public LineFinder {
 public:
  void ForEachCandidate(std::string_view text, absl::FunctionRef<bool(Span)>) const override {
    bytes_seen += text.size();
    source.request_stop();
  }
  mutable std::size_t bytes_seen = 0;
  mutable std::stop_source source;
};

TEST(Search, StopsWithinOnePassage) {
  std::string text;
  while (text.size() < 1'000'000) text += "a line of text\n";
  const auto finder = std::make_shared<StoppingFinder>();
  const auto result =
      Search(SnapshotOfTexts({{"a", text}}),
             {.query = "line", .finder = finder, .stop = finder->source.get_token()});
  EXPECT_TRUE(absl::IsCancelled(result.status()));
  EXPECT_LT(finder->bytes_seen, 70'000U);
}

TEST(Complete, OffersNamesAsWrittenAndForgivesATypo) {
  const auto snapshots = SnapshotOfTexts(
      {{"a.c", "receiveData(); receive_all(); receive_all(); Receiver r; on_receive(); recie"}});
  EXPECT_THAT(Complete(snapshots, "rece", 3),
              ElementsAre("receive_all", "receiveData", "Receiver"));
  EXPECT_THAT(Complete(snapshots, "recie", 10),
              ElementsAre("receive_all", "Receiver", "receiveData"));
  EXPECT_THAT(Complete(snapshots, "", 10), IsEmpty());
}

}  // namespace
}  // namespace nearmiss::search

#include <future>

#include "server/engine/editor/folders.h"
#include "server/engine/query/queries.h"
#include "server/engine/query/stored_index.h"
#include "tests/server/engine/engine_fixture.h"

namespace nearmiss::engine {
namespace {

// Each as path:line, with a `*` for a definition.
std::string PlacesOfHits(const search::SearchResult& result) {
  std::vector<std::string> places;
  places.reserve(result.hits.size());
  for (const search::Hit& hit : result.hits)
    places.push_back(Concat(base::FileName(hit.path), ":", hit.line, hit.is_definition ? "*" : ""));
  return absl::StrJoin(places, " ");
}

TEST(SearchPaths, AnswersTheSameWithAndWithoutAnIndex) {
  const Repository repository({
      {"tree.h", "/*\nclass SuffixTree {\n*/\nclass SuffixTree {\n"},
      {"big.csv", Times(100'000, "one,two,three\n") + "needle,1,2\n"},
      {"yarn.lock", "haystack\n"},
      {".gitignore", "ignored.c\n"},
      {"ignored.c", "needle haystack\n"},
  });
  const std::pair<search::SearchRequest, std::string_view> rows[] = {
      {{.query = "nedele"}, "big.csv:100001"},
      {{.query = "haystack"}, "yarn.lock:1"},
      {{.query = "SuffxiTree"}, "tree.h:2 tree.h:4"},
      {{.query = "SuffxiTree", .max_edits = 0}, ""},
      {{.query = "SuffxiTree", .kind = search::SearchKind::kSymbol}, "tree.h:4* tree.h:2"},
      {{.query = "sfxtree", .kind = search::SearchKind::kSymbol}, "tree.h:4*"},
      {{.query = "tere.h", .kind = search::SearchKind::kFile}, "tree.h:1"},
  };
  for (const bool has_index : {false, true}) {
    if (has_index) {
      EXPECT_EQ(RefreshIndex(".", nullptr).value().files_read, 4);
      EXPECT_EQ(RefreshIndex(".", nullptr).value().files_read, 0);
    }
    for (const auto& [request, places] : rows)
      EXPECT_EQ(PlacesOfHits(SearchPaths(request, {"."}, {}, {}).value()), places)
          << request.query << " " << has_index;
  }
}

TEST(SearchPaths, ReadsStandardInputAndNamesAMissingPath) {
  const Repository repository({});
  const search::SearchResult result =
      SearchPaths({.query = "needle"}, {"gone"}, "\nneedle", {}).value();
  EXPECT_EQ(PlacesOfHits(result), "-:2");
  ASSERT_EQ(result.problems.size(), 1);
  EXPECT_TRUE(absl::IsNotFound(result.problems[0]));
}

TEST(ClearIndex, AlsoForgetsWhatChecksRemember) {
  const Repository repository(Texts{{"a.md", "We recieve it."}});
  ASSERT_TRUE(RefreshIndex(".", nullptr).ok());
  Repository::Check();
  ASSERT_TRUE(ClearIndex(".").ok());
  EXPECT_EQ(Repository::Check().files_counted, 1);
}

TEST(Folders, SearchAndCompleteInFilesAndUnsavedText) {
  const Repository repository(
      {{"disk.c", "int receive_all(void) {\n"}, {"open.c", "receive_old();"}});
  const std::string text = "receiveData(); receiveData(); recie";
  const auto index = std::make_shared<workspace::DocumentIndex>();
  const std::vector<workspace::Buffer> buffers = {
      {repository.Path("open.c"), std::make_shared<std::string>(text), index},
      {"untitled:1", std::make_shared<std::string>("\nReceiver r;")}};

  base::ThreadPool pool(1);
  const base::Executor own_thread = pool.Serial();
  Folders folders(
      own_thread, [](const base::Task& task) { task(); },
      {[] {}, [](const auto&) {}, [](const std::string& problem) { ADD_FAILURE() << problem; }});
  std::promise<Snapshots> indexed;
  own_thread([&] {
    folders.Add(repository.root());
    folders.WhenIndexed([&] { indexed.set_value(folders.WithBuffers(buffers)); });
  });
  const Snapshots snapshots = indexed.get_future().get();
  pool.Stop();

  EXPECT_EQ(PlacesOfHits(SearchFolders({.query = "receive_"}, snapshots).value()),
            "disk.c:1 untitled:1:2 open.c:1");
  EXPECT_TRUE(SearchFolders({.query = ""}, snapshots).value().hits.empty());
  const search::SearchResult found =
      SearchFolders({.query = "receive", .kind = search::SearchKind::kSymbol}, snapshots).value();
  const std::vector<Symbol> symbols = SymbolsOf(found.hits, 1);
  ASSERT_EQ(symbols.size(), 1);
  EXPECT_EQ(symbols[0].name.In(symbols[0].hit.text), "receive_all");
  EXPECT_TRUE(symbols[0].is_function);

  const Completions completions = CompleteAt(text, text.size(), snapshots, 10);
  EXPECT_EQ(completions.typed.In(text), "recie");
  EXPECT_THAT(completions.words, ElementsAre("receiveData", "Receiver", "receive_all"));
  EXPECT_THAT(CompleteAt(text, text.find(' '), snapshots, 10).words, IsEmpty());
}

}  // namespace
}  // namespace nearmiss::engine

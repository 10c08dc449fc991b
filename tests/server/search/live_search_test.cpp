#include <gmock/gmock.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "core/text/lines.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/search/completion.h"
#include "server/search/search.h"
#include "server/workspace/documents/document_index.h"
#include "server/workspace/documents/document_words.h"
#include "server/workspace/index/index_store.h"
#include "server/workspace/live_workspace.h"
#include "tests/support/reference.h"
#include "tests/support/strings.h"
#include "tests/support/temp_folder.h"

namespace nearmiss::search {
namespace {

namespace fs = std::filesystem;
using Record = std::tuple<std::string, std::size_t, std::size_t, std::size_t>;

std::vector<Record> RecordsOf(const std::shared_ptr<const workspace::Snapshot>& snapshot,
                              const SearchRequest& request) {
  const SearchResult result = Search({&snapshot, 1}, request).value();
  std::vector<Record> records;
  records.reserve(result.hits.size());
  for (const Hit& hit : result.hits)
    records.emplace_back(hit.path, hit.line, hit.distance, hit.span.begin);
  return records;
}

// A folder and an editor that change at random, with a model of what both hold.
class ChangingWorkspace : public ::testing::Test {
 protected:
  ChangingWorkspace() {
    setenv("NEARMISS_CACHE_DIR", cache_.path().c_str(), 1);
    for (int i = 0; i < 60; ++i)
      words_.push_back(
          testing::RandomString(random_, i % 10 == 0 ? U"abéжD" : U"abcdeFG1", 2 + random_() % 7));
  }

  void Start(const workspace::LiveWorkspace::MakeWatcher& make_watcher = base::MakeSystemWatcher) {
    live_.reset();
    buffers_.clear();
    live_.emplace(folder_.path(), workspace::LiveWorkspace::Listener{}, make_watcher);
  }

  std::u32string Phrase(std::size_t words) {
    std::u32string phrase = words_[random_() % words_.size()];
    while (--words > 0) phrase += U"__ .("[random_() % 5] + words_[random_() % words_.size()];
    return phrase;
  }

  std::string RandomText(std::size_t lines) {
    std::string text;
    for (; lines > 0; --lines)
      text += (random_() % 5 == 0 ? "#define " : "") + EncodeUtf8(Phrase(1 + random_() % 5)) +
              (random_() % 9 == 0 ? "\r\n" : "\n");
    return text;
  }

  std::string RandomPath() {
    return folder_.Path(
        Concat("d", random_() % 4, random_() % 2 == 0 ? "/" : "/sub/", random_() % 6, ".c"));
  }

  void WriteFile(const std::string& path, const std::string& text) {
    if (random_() % 8 != 0) fs::remove(path);  // Overwriting waits for the disk.
    folder_.Write(path, (random_() % 8 == 0 ? "\xEF\xBB\xBF" : "") + text);
    files_[path] = text;
  }

  // Renames a file or folder, or with no new name removes it.
  void Move(const std::string& from, const std::string& to) {
    if (!fs::exists(from) || (!to.empty() && fs::exists(to))) return;
    if (to.empty()) {
      fs::remove_all(from);
    } else {
      fs::create_directories(fs::path(to).parent_path());
      fs::rename(from, to);
    }
    for (const auto& [path, text] : std::map(files_)) {
      if (!path.starts_with(from)) continue;
      files_.erase(path);
      if (!to.empty()) files_[to + path.substr(from.size())] = text;
    }
  }

  void ChangeSomething() {
    const std::string path = RandomPath();
    const auto kind = random_() % 12;
    if (kind < 5) {
      WriteFile(path, RandomText(random_() % (kind == 0 ? 600 : 20)));
    } else if (kind < 7) {
      Move(path, kind == 5 ? RandomPath() : "");
    } else if (kind < 9) {
      Move(folder_.Path(Concat("d", random_() % 4)),
           random_() % 4 == 0 ? "" : folder_.Path(Concat("d", random_() % 4)));
    } else if (kind < 11 || buffers_.empty()) {
      live_->SetBuffer({path, std::make_shared<std::string>(buffers_[path] = RandomText(10)),
                        kind == 9 ? nullptr : std::make_shared<workspace::DocumentIndex>()});
    } else {
      live_->CloseBuffer(buffers_.begin()->first);
      buffers_.erase(buffers_.begin());
    }
  }

  // Edits fall anywhere: on separators, on the first and last letter, and across the planner's
  // cuts.
  SearchRequest RandomRequest() {
    const std::size_t edits = random_() % 4;
    const std::u32string query =
        testing::Mutate(random_, Phrase(1 + random_() % 3), U"abc_ ", edits);
    return {.query = EncodeUtf8(query.empty() ? U"a" : query),
            .max_edits = edits,
            .whole_words = random_() % 6 == 0};
  }

  void ExpectBruteForceAnswer(SearchRequest request) {
    std::map<std::string, std::string> texts = buffers_;
    texts.insert(files_.begin(), files_.end());
    std::vector<Record> expected;
    std::vector<workspace::Buffer> plain;
    for (const auto& entry : texts) {
      plain.push_back({entry.first, std::make_shared<std::string>(entry.second)});
      std::size_t number = 0;
      ForEachLine(entry.second, [&](Span line) {
        ++number;
        const auto distance =
            testing::ReferenceLineDistance(PatternOf(request), line.In(entry.second));
        if (distance) expected.emplace_back(entry.first, number, *distance, 0);
      });
    }
    std::vector<Record> found = RecordsOf(live_->Current(), request);
    for (Record& record : found) std::get<3>(record) = 0;
    std::ranges::sort(found);
    ASSERT_EQ(found, expected) << request.query;

    // Order, spans and limits are those of a search with no index.
    for (const SearchKind kind : {SearchKind::kText, SearchKind::kSymbol}) {
      request.kind = kind;
      request.limit = std::nullopt;
      std::vector<Record> best = RecordsOf(workspace::Snapshot::OfBuffers(plain), request);
      ASSERT_EQ(RecordsOf(live_->Current(), request), best) << request.query;
      request.limit = 1 + random_() % 30;
      best.resize(std::min(best.size(), *request.limit));
      ASSERT_EQ(RecordsOf(live_->Current(), request), best) << request.query;
    }
  }

  void ExpectPlainWordCounts() {
    const std::string left_out = RandomPath();
    const std::shared_ptr<const workspace::Vocabulary> indexed =
        live_->Current()->WordsWithout(left_out);
    const std::string key = NormalKey(EncodeUtf8(Phrase(1)));
    std::map<std::string, workspace::WordUsage> expected;
    workspace::WordUsage total;
    for (const auto& [path, text] : files_) {
      if (path == left_out) continue;
      const workspace::DocumentWords words(text);
      total += words.Total();
      words.ForEachNear(key, 3, [&](std::string_view word, std::size_t) {
        expected[std::string(word)] += words.Usage(word);
      });
    }
    std::map<std::string, workspace::WordUsage> found;
    indexed->ForEachNear(key, 3, [&](std::string_view word, std::size_t) {
      found[std::string(word)] += indexed->Usage(word);
    });
    ASSERT_EQ(found, expected);
    ASSERT_EQ(indexed->Total(), total);
  }

  void ChangeAndCompare(int steps) {
    for (int step = 0; step < steps && !HasFailure(); ++step) {
      for (auto changes = 1 + random_() % 3; changes > 0; --changes) ChangeSomething();
      // A search does not wait for the indexer.
      if (has_watcher_) ExpectBruteForceAnswer(RandomRequest());
      ASSERT_TRUE(live_->WaitUntilIdle(absl::Minutes(1)));
      ASSERT_EQ(live_->Status().files, files_.size());
      for (int query = 0; query < 3; ++query) ExpectBruteForceAnswer(RandomRequest());
      ExpectPlainWordCounts();
    }
  }

  std::mt19937 random_{1};
  std::vector<std::u32string> words_;
  testing::TempFolder cache_;
  testing::TempFolder folder_;
  std::map<std::string, std::string> files_;
  std::map<std::string, std::string> buffers_;
  bool has_watcher_ = true;
  std::optional<workspace::LiveWorkspace> live_;
};

TEST_F(ChangingWorkspace, AnswersEqualBruteForceAfterEveryStep) {
  for (int run = 0; run < 3; ++run) {
    Start();
    ChangeAndCompare(20);
  }
}

TEST_F(ChangingWorkspace, StaysCurrentWhenTheSystemIsOutOfWatches) {
  struct FullWatcher final : base::Watcher {
    bool Watch(const std::string&) override { return false; }
    void Flush() override {}
  };
  has_watcher_ = false;
  Start([](const base::Watcher::OnChange&) { return std::make_unique<FullWatcher>(); });
  ASSERT_TRUE(live_->WaitUntilIdle(absl::Minutes(1)));
  ChangeAndCompare(12);
}

TEST_F(ChangingWorkspace, WorksWithoutACacheFolder) {
  setenv("NEARMISS_CACHE_DIR", cache_.Write("a-file", "").c_str(), 1);
  Start();
  ChangeAndCompare(12);
}

TEST_F(ChangingWorkspace, RebuildsAnIndexThatIsOverwrittenWhileInUse) {
  for (int i = 0; i < 20; ++i) WriteFile(RandomPath(), RandomText(100));
  const std::string index = workspace::IndexPath(folder_.path());
  for (const bool keeps_size : {false, true}) {
    Start();
    ASSERT_TRUE(live_->WaitUntilIdle(absl::Minutes(1)));
    const std::shared_ptr<const workspace::Vocabulary> words = live_->Current()->WordsWithout("");
    EXPECT_TRUE(words->IsIntact());
    const auto written = fs::last_write_time(index);
    cache_.Write(index, std::string(keeps_size ? fs::file_size(index) : 0, '\xFF'));
    fs::last_write_time(index, written + std::chrono::seconds(1));  // The clock ticks slowly.
    EXPECT_FALSE(words->IsIntact());
    ExpectBruteForceAnswer(RandomRequest());
    ASSERT_TRUE(live_->WaitUntilIdle(absl::Minutes(1)));
    EXPECT_TRUE(workspace::OpenIndex(folder_.path()).ok());
    ChangeAndCompare(2);
  }
}

TEST_F(ChangingWorkspace, AnswersWhileIndexingAndAfterABranchSwitch) {
  // Enough blocks for a search with a limit to go in stages.
  for (int i = 0; i < 1500; ++i) WriteFile(folder_.Path(Concat("many/", i, ".c")), RandomText(2));
  Start();
  ExpectBruteForceAnswer(RandomRequest());
  for (int i = 0; i < 1500; i += 2)
    WriteFile(folder_.Path(Concat("many/", i, ".c")), RandomText(2));
  ChangeAndCompare(2);
  for (const char* query : {"a", "ab", "F", "abc", "de_a"})
    ExpectBruteForceAnswer({.query = query, .max_edits = 1});
}

TEST_F(ChangingWorkspace, FollowsIgnoreFiles) {
  folder_.Write("build/out.c", "receiveData");
  Start();
  const auto completions = [&] {
    EXPECT_TRUE(live_->WaitUntilIdle(absl::Minutes(1)));
    return Complete(std::vector{live_->Current()}, "recie", 5);
  };
  EXPECT_THAT(completions(), ::testing::ElementsAre("receiveData"));
  folder_.Write(".gitignore", "build/\n");
  EXPECT_THAT(completions(), ::testing::IsEmpty());
  fs::remove(folder_.Path(".gitignore"));
  EXPECT_THAT(completions(), ::testing::ElementsAre("receiveData"));
}

}  // namespace
}  // namespace nearmiss::search

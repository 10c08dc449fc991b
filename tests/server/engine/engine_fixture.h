#pragma once
#include <gmock/gmock.h>

#include <cstdlib>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "core/text/strings.h"
#include "server/base/paths/paths.h"
#include "server/engine/check/file_check.h"
#include "server/engine/editor/open_document.h"
#include "server/workspace/index/indexer.h"
#include "tests/support/temp_folder.h"

namespace nearmiss::engine {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Pair;

using Texts = std::map<std::string, std::string>;  // By file name.

inline std::string Times(int count, std::string_view line) {
  std::string text;
  for (int i = 0; i < count; ++i) text += line;
  return text;
}

// A repository that is the current folder, with its own home and cache.
class Repository {
 public:
  struct Outcome {
    std::map<std::string, std::vector<spelling::Report>> reports;
    Texts typos;     // As "recieve>receive teh>the".
    Texts left_out;  // The reasons. A notable one ends in "!".
    std::vector<std::string> problems;
    std::size_t files_counted = 0;  // Those that the cache did not know.
  };

  explicit Repository(const Texts& files) {
    setenv("HOME", home_.path().c_str(), 1);
    unsetenv("XDG_CONFIG_HOME");
    unsetenv("XDG_DATA_HOME");
    setenv("NEARMISS_CACHE_DIR", home_.Path("cache").c_str(), 1);
    std::filesystem::current_path(root());
    folder_.Write(".git/HEAD", "");
    for (const auto& [name, text] : files) Write(name, text);
  }
  ~Repository() { std::filesystem::current_path(earlier_folder_); }

  [[nodiscard]] const std::string& root() const { return folder_.path(); }
  [[nodiscard]] std::string Path(std::string_view name) const { return folder_.Path(name); }
  [[nodiscard]] std::string Read(std::string_view name) const { return folder_.Read(name); }

  void Write(std::string_view name, std::string_view text) {
    std::filesystem::remove(Path(name));  // Overwriting would wait for the disk.
    folder_.Write(name, text);
  }

  // A cache does not trust a file that was read in the clock tick in which it was written. The
  // indexer returns once that tick is over.
  void Settle() const {
    workspace::FileList list(workspace::Walk(root(), {.with_stamps = true}).files, root(), "");
    workspace::IndexInMemory(list, {.parts = workspace::IndexParts::kWordCounts});
  }

  // As one run of the program.
  static Outcome Check(CheckRequest request = {.paths = {"."}},
                       settings::SettingsOverrides overrides = {}) {
    Outcome outcome;
    const CheckListener listener{
        .on_problem =
            [&](const absl::Status& problem) { outcome.problems.emplace_back(problem.message()); },
        .on_left_out =
            [&](std::string_view path, std::string_view reason, bool is_notable) {
              outcome.left_out[std::string(path)] = Concat(reason, is_notable ? "!" : "");
            },
        .on_progress =
            [&](std::string_view task, std::size_t, std::size_t total) {
              if (task == "Reading") outcome.files_counted = total;
            }};
    Project project({.overrides = std::move(overrides)});
    FileCheck(project, std::move(request), listener).ForEachFile([&](const CheckedFile& file) {
      outcome.reports[file.input->path] = file.reports;
      outcome.typos[file.input->path] = Describe(file.reports, file.text);
      return true;
    });
    return outcome;
  }

  // The same with an empty cache. The repository's own stays as it is.
  [[nodiscard]] Outcome CheckCold() const {
    const testing::TempFolder cache;
    setenv("NEARMISS_CACHE_DIR", cache.path().c_str(), 1);
    Outcome outcome = Check();
    setenv("NEARMISS_CACHE_DIR", home_.Path("cache").c_str(), 1);
    return outcome;
  }

  [[nodiscard]] DocumentVersion Document(const std::string& name, std::string text) const {
    return {.id = name,
            .path = Path(name),
            .repository = root(),
            .text = std::make_shared<const std::string>(std::move(text))};
  }

  // An editor's counts of the files as they now are.
  [[nodiscard]] DocumentCounts Counts() const {
    auto live =
        std::make_shared<workspace::LiveWorkspace>(root(), workspace::LiveWorkspace::Listener{});
    EXPECT_TRUE(live->WaitUntilIdle(absl::Minutes(1)));
    return {root(), std::move(live), 1};
  }

  static std::string Describe(std::span<const spelling::Report> reports, std::string_view text) {
    std::vector<std::string> typos;
    for (const spelling::Report& report : reports) {
      typos.emplace_back(report.span.In(text));
      if (!report.suggestions.empty()) typos.back() += ">" + report.suggestions.front();
    }
    return absl::StrJoin(typos, " ");
  }

 private:
  const std::filesystem::path earlier_folder_ = std::filesystem::current_path();
  testing::TempFolder home_;
  testing::TempFolder folder_;
};

}  // namespace nearmiss::engine

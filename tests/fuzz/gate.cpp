#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "core/text/words.h"
#include "server/base/git/index_file.h"
#include "server/engine/baseline/baseline.h"
#include "server/engine/check/commit_message.h"
#include "server/syntax/types/file_type.h"
#include "tests/fuzz/targets.h"

namespace nearmiss::fuzz {
namespace {

std::vector<spelling::Report> ReportsOnEveryWord(std::string_view text) {
  std::vector<spelling::Report> reports;
  for (WordSplitter words(text); const std::optional<Word> word = words.Next();)
    reports.push_back({.span = word->span, .suggestions = {"receive"}});
  return reports;
}

}  // namespace

void GitIndex(std::string_view input) {
  for (const std::size_t hash_size : {20, 32}) {
    const absl::StatusOr<base::GitIndexFile> index = base::ParseGitIndex(input, hash_size);
    if (!index.ok()) continue;
    Require(index->paths.empty() || index->paths.back() == '\0', "a zero byte ends each path");
    Require(index->shared_name.find('/') == std::string::npos, "the shared index is beside it");
  }
}

void Baselines(std::string_view input) {
  const engine::OldFiles read = engine::ParseBaseline(input).files;
  const engine::ParsedBaseline again = engine::ParseBaseline(engine::FormatBaseline(read));
  Require(again.fault.empty() && again.files == read, "what was read can be written and read");

  const std::string name = "a" + std::string(TakeLine(input));
  std::vector<spelling::Report> reports = ReportsOnEveryWord(input);
  const engine::OldFiles recorded = {{name, engine::OldFileOf("/root/" + name, input, reports)}};
  Require(engine::ParseBaseline(engine::FormatBaseline(recorded)).files == recorded,
          "any path and any words can be recorded");
  engine::Baseline("/root", recorded).RemoveOldReports("/root/" + name, input, reports);
  // Of a notebook, only the cells are recorded.
  if (syntax::DetectFileType(name, input).family == syntax::Family::kNotebook) return;
  Require(reports.empty(), "no recorded line is reported");
}

void CommitMessage(std::string_view input) {
  const std::vector<spelling::Report> all = ReportsOnEveryWord(input);
  std::vector<spelling::Report> kept = all;
  engine::KeepOwnTyposOfMessage(input, "", kept);
  Require(std::ranges::includes(all, kept, {}, &spelling::Report::span, &spelling::Report::span),
          "reports are only removed");
}

}  // namespace nearmiss::fuzz

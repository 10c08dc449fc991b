#pragma once
#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "server/engine/check/selection.h"
#include "server/engine/check/verdict_cache.h"
#include "server/spelling/checker_pool.h"
#include "server/workspace/index/file_list.h"

namespace nearmiss::engine {

struct FileOutcome {
  [[nodiscard]] bool HasAnythingToTell() const {
    return file.type != nullptr || !status.ok() || !why_left_out.empty() || other_languages != 0;
  }

  CheckedFile file;          // It has a type only if its text was read and checked.
  absl::Status status = {};  // Of reading it.
  std::string_view why_left_out = {};
  bool is_large_data = false;
  std::vector<absl::Status> problems = {};
  std::uint32_t other_languages = 0;  // As in CheckResult.
};

// One pass of a check over the files of one workspace.
//
// A file that the cache does not know is read once, to count its words and to sift it. It is read
// again only if a word that is left turns out to need its line. A file that the cache knows keeps
// its verdict, unless its settings have changed or a count that the verdict had read.
class WorkspaceCheck {
 public:
  // Counts the words, on all cores.
  WorkspaceCheck(WorkspaceFiles files, const base::OnProgress& progress, std::stop_token stop = {});

  // For each place in WorkspaceFiles::checked, at most once. Threads may call it at the same time.
  // A file that has no reports may be left unread.
  FileOutcome Check(std::size_t place);

  // Rewrites the cache if this pass had to read much. A cache that cannot be written is no error.
  void StoreIfWorthwhile();

  // Of the files that are counted or checked. Absolute.
  [[nodiscard]] std::vector<std::string> Paths() const;

  [[nodiscard]] const std::string& root() const { return files_.root; }
  [[nodiscard]] const workspace::FileList& counted() const { return list_; }
  [[nodiscard]] const std::shared_ptr<const workspace::Vocabulary>& words() const { return words_; }

 private:
  // Of a counted file that is to be checked.
  struct FileState {
    const Input* input = nullptr;
    std::uint64_t rules = 0;
    // From the pass that counted it.
    std::optional<spelling::SiftedText> sifted = {};
    std::uint64_t text_hash = 0;
    // Reached in this pass, and fit to be remembered.
    std::optional<FileVerdict> verdict = {};
  };

  void MatchCheckedFiles();
  void CountAndSift(const base::OnProgress& progress);
  void CompareWithCache();
  // The verdict, if this pass or the cache gives it without another read of the file.
  std::optional<FileVerdict> KnownVerdict(const workspace::ListedFile& listed, FileState& state);
  FileOutcome CheckCounted(const workspace::ListedFile& listed, FileState& state);
  FileOutcome CheckUncounted(const WorkspaceFiles::Checked& checked) const;
  spelling::WordMemo* MemoOf(std::uint64_t rules);

  WorkspaceFiles files_;
  const std::stop_token stop_;
  workspace::FileList list_;
  std::vector<const workspace::ListedFile*>
      listed_;                     // By place; null if the text is not among the counted.
  std::vector<FileState> states_;  // As the list's files.
  std::unique_ptr<VerdictCache> cache_;

  std::shared_ptr<const workspace::Vocabulary> words_;
  const std::shared_ptr<workspace::ForwardedVocabulary> later_words_ =
      std::make_shared<workspace::ForwardedVocabulary>();
  spelling::CheckerPool checkers_{later_words_};
  absl::flat_hash_map<std::uint64_t, std::shared_ptr<const settings::Settings>> settings_by_rules_;
  std::mutex memos_mutex_;
  absl::flat_hash_map<std::uint64_t, std::shared_ptr<spelling::WordMemo>> memos_;  // By rules.

  // Roughly the bytes that a fresh cache would have saved reading.
  std::atomic<std::uint64_t> avoidable_bytes_ = 0;
};

}  // namespace nearmiss::engine

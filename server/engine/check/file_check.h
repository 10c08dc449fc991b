#pragma once
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "server/base/base.h"
#include "server/engine/check/check_totals.h"
#include "server/engine/check/checked_file.h"
#include "server/engine/project.h"

namespace nearmiss::engine {

class GitChanges;
struct Selection;
class WorkspaceCheck;

struct CheckRequest {
  std::vector<std::string> paths;  // Files and folders. "-" stands for `stdin_bytes`.
  std::optional<std::string> stdin_bytes = {};
  std::optional<std::string> stdin_name = {};
  // Only the lines that differ from this git revision.
  std::optional<std::string> changed_since = {};
  // Only the lines that the next commit would add, as they are staged. Such a check is not for
  // making edits.
  bool is_staged = false;
  bool honour_ignore_files = true;
  bool honours_baseline = true;
  // ForEachName takes all files, and not only those whose settings ask for it.
  bool checks_names = false;
  // Also other people's files, which are otherwise left out unless they are named.
  bool checks_vendored = false;
  // The paths do not count as named, but as found by a check of the current folder.
  bool takes_paths_as_found = false;
  std::stop_token stop = {};
};

// Called one at a time, from any thread. Any may be null. A later pass may repeat a call.
struct CheckListener {
  // Something could not be read or honoured. The rest is checked.
  base::OnProblem on_problem = nullptr;
  // `is_notable` if a user would not expect it: the file was named, or is a large file of data.
  std::function<void(std::string_view path, std::string_view reason, bool is_notable)> on_left_out =
      nullptr;
  std::function<void(std::string_view task, std::size_t done, std::size_t total)> on_progress =
      nullptr;
};

// The checking of some paths. In a repository, a file's reports depend on the repository's files
// and settings alone: not on the paths, and not on the cache.
class FileCheck {
 public:
  // Finds the files and reads their settings. The project must outlive it.
  FileCheck(Project& project, CheckRequest request, CheckListener listener);
  ~FileCheck();

  // Checks the files as they now are, on all cores. Visits those that have reports, one at a
  // time and in a fixed order, until `visit` returns false. Inputs live until the next call.
  void ForEachFile(absl::FunctionRef<bool(const CheckedFile&)> visit);

  // After a pass, once: visits the files and folders with typos in their names.
  void ForEachName(absl::FunctionRef<void(const CheckedName&)> visit);
  [[nodiscard]] bool ChecksNameOf(const Input& input) const;

  // Of the last pass.
  [[nodiscard]] const CheckTotals& totals() const { return totals_; }

  // The request's `stdin_bytes` include the fixes made so far.
  [[nodiscard]] const CheckRequest& request() const { return request_; }
  [[nodiscard]] Project& project() const { return project_; }
  // Of the last pass, or of the first if there has been none.
  [[nodiscard]] std::span<const Input> inputs() const;

  // The files that the last pass has checked or counted, by workspace.
  [[nodiscard]] std::vector<WorkspacePaths> FilesRead() const;

  void NoteProblem(const absl::Status& problem) const;

 private:
  void Select();
  // Null also if the request does not honour it.
  [[nodiscard]] std::shared_ptr<const Baseline> BaselineIn(std::string_view folder) const;
  // Those outside the changes, those in the baseline, and those that a commit message only quotes.
  void RemoveUnwantedReports(CheckedFile& file);

  Project& project_;
  CheckRequest request_;
  const CheckListener listener_;
  std::unique_ptr<Selection> selection_;
  bool is_selection_fresh_ = false;
  std::vector<std::unique_ptr<WorkspaceCheck>> workspaces_;  // Of the last pass.
  std::unique_ptr<GitChanges> changes_;  // Null unless the check is confined to changes.
  CheckTotals totals_;
};

}  // namespace nearmiss::engine

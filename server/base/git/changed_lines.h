#pragma once
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "core/text/span.h"

namespace nearmiss::base {

// The lines of a git working tree, or of its index, that a revision does not have. Lines are
// numbered from 1, and end at LF alone, as git has it. Paths are from the root.
class ChangedLines {
 public:
  struct File {
    std::vector<Span> lines;  // Ranges of line numbers, in order. None if it was only renamed.
    // What is staged, if the working tree has something else or nothing.
    std::optional<std::string> staged_bytes = {};
    std::string blob = {};  // The id of what is staged.
  };
  using Files = std::map<std::string, File, std::less<>>;

  // Has no changes.
  ChangedLines() = default;

  // Of the working tree at `root`, for a revision as in ResolveRevision. All lines of an untracked
  // file count.
  static absl::StatusOr<ChangedLines> Since(const std::string& revision, const std::string& root);

  // The same for a repository inside this one. A submodule is compared with the commit that our
  // revision records for it; any other with its own revision of that name, else with its HEAD.
  [[nodiscard]] absl::StatusOr<ChangedLines> OfNested(const std::string& root) const;

  // What the next commit would add. For a merge, that is what neither parent has.
  static absl::StatusOr<ChangedLines> Staged(const std::string& root);

  // The files that are new, changed or renamed.
  [[nodiscard]] Files& files() { return files_; }

  // Whether no file or folder had this path before the changes. It runs git.
  [[nodiscard]] bool IsNewPath(std::string_view path) const;

 private:
  ChangedLines(std::string root, std::vector<std::string> bases)
      : root_(std::move(root)), bases_(std::move(bases)) {}

  absl::Status ReadStagedBytes();

  std::string root_;
  std::string revision_;
  std::vector<std::string> bases_;  // The ids of what is compared with.
  Files files_;
};

}  // namespace nearmiss::base

#pragma once
#include <memory>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "server/base/git/tracked_files.h"

namespace nearmiss::workspace {

// Follows the files that change what a walk lists, though no walk comes to them: git's index, the
// repository's configuration, info/exclude and the user's ignore file. Thread-safe.
class GitWatch {
 public:
  // All paths are absolute.
  explicit GitWatch(std::string root) : root_(std::move(root)) {}

  // Finds those files anew, for the repository around the root. Returns the folders to watch.
  std::vector<std::string> Renew();

  // The paths to walk again, now that a watcher has reported this one.
  std::vector<std::string> Affected(const std::string& path);

 private:
  std::vector<std::string> TrackedOrUntrackedSinceLastLook();

  const std::string root_;
  std::mutex mutex_;
  std::string repository_;  // Empty if there is none.
  std::string git_folder_;
  std::vector<std::string> rule_paths_;  // The files, and folders of theirs that may yet be made.
  std::shared_ptr<const base::TrackedFiles> tracked_;
};

}  // namespace nearmiss::workspace

#include "server/workspace/walk/git_watch.h"

#include <algorithm>
#include <iterator>
#include <string_view>
#include <utility>

#include "server/base/git/config.h"
#include "server/base/git/git_folder.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"

namespace nearmiss::workspace {

std::vector<std::string> GitWatch::Renew() {
  const std::lock_guard lock(mutex_);
  repository_ = base::RepositoryAround(root_).value_or("");
  if (repository_.empty()) return {};
  const base::GitConfig config(repository_);
  const std::string common = base::CommonGitFolder(repository_);
  git_folder_ = base::OwnGitFolder(repository_);
  tracked_ = base::TrackedFiles::Of(repository_, config);

  rule_paths_ = config.IgnoreFiles();
  std::vector<std::string> folders = {git_folder_, common};
  for (const std::string& path : rule_paths_) folders.emplace_back(base::ParentPath(path));
  rule_paths_.push_back(base::JoinPath(common, "config"));
  rule_paths_.push_back(base::JoinPath(common, "info"));
  return folders;
}

std::vector<std::string> GitWatch::Affected(const std::string& path) {
  const std::lock_guard lock(mutex_);
  if (repository_.empty()) return {path};
  if (std::ranges::count(rule_paths_, path) > 0) return {root_};
  if (base::ParentPath(path) != git_folder_) return {path};
  return base::FileName(path) == "index" ? TrackedOrUntrackedSinceLastLook()
                                         : std::vector<std::string>();
}

// Even `git status` rewrites the index, so most of its changes must not cost a walk.
std::vector<std::string> GitWatch::TrackedOrUntrackedSinceLastLook() {
  const base::GitConfig config(repository_);
  const auto before = std::exchange(tracked_, base::TrackedFiles::Of(repository_, config));
  std::vector<std::string_view> changed;
  std::ranges::set_symmetric_difference(before->paths(), tracked_->paths(),
                                        std::back_inserter(changed));
  // The paths are then in lower case, and may not be those on the disk.
  if (!changed.empty() && config.IsTrue("core.ignorecase")) return {root_};
  std::vector<std::string> paths;
  paths.reserve(changed.size());
  for (const std::string_view path : changed)
    paths.push_back(base::NormalPath(base::JoinPath(repository_, path)));
  return paths;
}

}  // namespace nearmiss::workspace

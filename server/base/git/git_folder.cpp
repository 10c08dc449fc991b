#include "server/base/git/git_folder.h"

#include "server/base/files/file_io.h"
#include "server/base/paths/paths.h"

namespace nearmiss::base {
namespace {

// The folder that a one-line file in `folder` points to after `prefix`, or "".
std::string FolderPointedTo(const std::string& folder, std::string_view name,
                            std::string_view prefix) {
  const std::string text = ReadFile(JoinPath(folder, name)).value_or("");
  if (text.empty() || !text.starts_with(prefix)) return "";
  return JoinPath(folder, text.substr(prefix.size(), text.find_first_of("\r\n") - prefix.size()));
}

}  // namespace

std::string CommonGitFolder(const std::string& root) {
  const std::string own = FolderPointedTo(root, ".git", "gitdir: ");
  if (own.empty()) return JoinPath(root, ".git");
  const std::string common = FolderPointedTo(own, "commondir", "");
  return common.empty() ? own : common;
}

bool IsInGitFolder(std::string_view real_path) {
  std::string_view folder = real_path;
  const auto holds = [&](std::string_view name) { return StampOf(JoinPath(folder, name)).ok(); };
  while (folder != "/" && folder != ".") {
    folder = ParentPath(folder);
    // A worktree may lie inside a bare repository.
    if (holds(".git")) return false;
    if (holds("HEAD") && (holds("commondir") || (holds("objects") && holds("refs")))) return true;
  }
  return false;
}

}  // namespace nearmiss::base

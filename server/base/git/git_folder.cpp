#include "server/base/git/git_folder.h"

#include <filesystem>
#include <utility>
#include <vector>

#include "server/base/files/file_io.h"
#include "server/base/git/config_syntax.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"

namespace nearmiss::base {
namespace {

// The real path that a one-line file in `folder` points to after `prefix`, or "".
std::string FolderPointedTo(const std::string& folder, std::string_view name,
                            std::string_view prefix) {
  const std::string text = ReadFile(JoinPath(folder, name)).value_or("");
  if (text.empty() || !text.starts_with(prefix)) return "";
  const std::string path =
      JoinPath(folder, text.substr(prefix.size(), text.find_first_of("\r\n") - prefix.size()));
  // The system resolves links before "..", so the path cannot be made normal as text.
  std::error_code error;
  return std::filesystem::canonical(path, error);
}

}  // namespace

std::string OwnGitFolder(const std::string& root) {
  const std::string elsewhere = FolderPointedTo(root, ".git", "gitdir: ");
  return elsewhere.empty() ? JoinPath(root, ".git") : elsewhere;
}

std::string CommonGitFolder(const std::string& root) {
  const std::string own = OwnGitFolder(root);
  const std::string common = FolderPointedTo(own, "commondir", "");
  return common.empty() ? own : common;
}

std::optional<std::string> CheckoutOfGitFolder(const std::string& folder) {
  if (FileName(folder) == ".git") return std::string(ParentPath(folder));
  // A linked worktree's folder and a submodule's each point back. One made by --separate-git-dir
  // does not, but hooks run in its checkout.
  std::vector<std::string> candidates = {
      std::string(ParentPath(FolderPointedTo(folder, "gitdir", ""))),
      RepositoryAround(CurrentFolder()).value_or("")};
  for (const GitSetting& setting :
       ParseGitConfig(ReadFile(JoinPath(folder, "config")).value_or(""))) {
    if (setting.key == "core.worktree")
      candidates.push_back(NormalPath(JoinPath(folder, setting.value)));
  }
  for (std::string& root : candidates) {
    if (root.starts_with('/') && RealPath(OwnGitFolder(root)) == RealPath(folder))
      return std::move(root);
  }
  return std::nullopt;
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

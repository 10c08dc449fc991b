#include "server/base/paths/workspace_root.h"

#include <unistd.h>

#include <algorithm>
#include <array>

#include "core/text/strings.h"
#include "server/base/files/file_io.h"
#include "server/base/git/git_folder.h"
#include "server/base/paths/paths.h"

namespace nearmiss::base {
namespace {

constexpr std::array<std::string_view, 4> kVersionControlNames = {".git", ".hg", ".svn", ".jj"};

}  // namespace

bool IsVersionControlName(std::string_view name) {
  return name.starts_with('.') && std::ranges::count(kVersionControlNames, name) > 0;
}

bool IsRepository(std::string_view folder) {
  return std::ranges::any_of(kVersionControlNames, [&](std::string_view name) {
    return access(JoinPath(folder, name).c_str(), F_OK) == 0;
  });
}

std::optional<std::string> RepositoryAround(std::string_view folder) {
  for (; !IsRepository(folder); folder = ParentPath(folder)) {
    if (folder == "/" || folder == ".") return std::nullopt;
  }
  return std::string(folder);
}

std::string WorkspaceRoot(const std::string& path) {
  const std::string absolute = AbsolutePath(path);
  const std::string_view own_folder = IsFolder(absolute) ? absolute : ParentPath(absolute);
  if (std::optional<std::string> repository = RepositoryAround(own_folder))
    return *std::move(repository);
  const std::string current = CurrentFolder();
  return IsInside(absolute, current) ? current : std::string(own_folder);
}

std::string PathInRepository(const std::string& path) {
  const std::string absolute = AbsolutePath(path);
  if (const std::optional<std::string> current = RepositoryAround(CurrentFolder())) {
    // The path may lead into the current repository through a link.
    const std::string found = IsInside(absolute, *current) ? absolute : RealPathToName(path);
    if (IsInside(found, *current)) return std::string(RelativePath(found, *current));
  }
  const std::optional<std::string> root = RepositoryAround(ParentPath(absolute));
  return root ? std::string(RelativePath(absolute, *root)) : path;
}

absl::Status CheckStaysInWorkspace(const std::string& path, const std::string& root) {
  const std::string real_path = RealPath(path);
  const std::string real_root = RealPath(root);
  const std::string_view relative = RelativePath(real_path, real_root);
  const bool is_linked = relative != RelativePath(AbsolutePath(path), root);
  const auto is_on_the_way = [&](std::string_view name) {
    return Concat("/", relative, "/").find(Concat("/", name, "/")) != std::string::npos;
  };
  const bool is_version_control =
      std::ranges::any_of(kVersionControlNames, is_on_the_way) || IsInGitFolder(real_path);
  if (!is_version_control && (!is_linked || IsInside(real_path, real_root)))
    return absl::OkStatus();
  if (!is_linked)
    return absl::FailedPreconditionError(path + ": belongs to version control, so it was left");
  return absl::FailedPreconditionError(
      Concat(path, ": is a link to ", real_path, ", outside the workspace's own files"));
}

}  // namespace nearmiss::base

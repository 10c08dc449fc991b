#pragma once
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace nearmiss::base {

// In a workspace's root. It lists typos, so no walk finds it: its words must not be counted.
inline constexpr std::string_view kBaselineName = ".nearmiss-baseline";

// .git, .hg, .svn or .jj.
bool IsVersionControlName(std::string_view name);
// Whether the folder holds one of those. In a worktree or submodule of git it is a file.
bool IsRepository(std::string_view folder);

// The nearest repository at or above an absolute folder.
std::optional<std::string> RepositoryAround(std::string_view folder);

// The absolute path of the workspace of a file or folder: the nearest folder at or above it that
// holds a version-control folder; else the current folder if the path is inside; else its own
// folder.
std::string WorkspaceRoot(const std::string& path);

// The path as a forge knows it: from the root of the current folder's repository if it is in that,
// else from the root of its own. Outside any repository it stays as it is.
std::string PathInRepository(const std::string& path);

// For a path inside `root` that is to be written. FailedPrecondition if it is one of version
// control's files, such as a commit message, or if a symbolic link takes it there or out of `root`:
// a cloned repository must not aim our writes.
absl::Status CheckStaysInWorkspace(const std::string& path, const std::string& root);

}  // namespace nearmiss::base

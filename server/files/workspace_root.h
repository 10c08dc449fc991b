#pragma once
#include <string>
#include <string_view>

namespace nearmiss {

// .git, .hg, .svn or .jj.
bool IsVersionControlName(std::string_view name);
// Whether the folder holds one of those. In a worktree or submodule of git it is a file.
bool IsRepository(std::string_view folder);

// The absolute path of the workspace of a file or folder: the nearest folder at or above it that
// holds a version-control folder; else the current folder if the path is inside; else its own
// folder.
std::string WorkspaceRoot(const std::string& path);

}  // namespace nearmiss

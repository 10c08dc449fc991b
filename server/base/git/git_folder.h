#pragma once
#include <string>
#include <string_view>

// Where git keeps its own files. That is `.git` in a plain clone, and elsewhere for a linked
// worktree, a submodule or a clone made with --separate-git-dir.
namespace nearmiss::base {

// The folder with the `info` and `config` of the checkout at `root`. It may not exist.
std::string CommonGitFolder(const std::string& root);

// Whether an absolute path without links is among git's own files, whatever their folder is called.
bool IsInGitFolder(std::string_view real_path);

}  // namespace nearmiss::base

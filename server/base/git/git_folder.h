#pragma once
#include <optional>
#include <string>
#include <string_view>

// Where git keeps its own files. That is `.git` in a plain clone, and elsewhere for a linked
// worktree, a submodule or a clone made with --separate-git-dir. Paths are absolute.
namespace nearmiss::base {

// The folder with the `HEAD` and `index` of the checkout at `root`. It may not exist.
std::string OwnGitFolder(const std::string& root);

// The folder with the `info` and `config` that all worktrees share. It may not exist.
std::string CommonGitFolder(const std::string& root);

// The root of the checkout whose OwnGitFolder this is, if it is one.
std::optional<std::string> CheckoutOfGitFolder(const std::string& folder);

// Whether a path without links is among git's own files, whatever their folder is called.
bool IsInGitFolder(std::string_view real_path);

}  // namespace nearmiss::base

#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "server/engine/check/file_check.h"
#include "server/workspace/walk/walk.h"

// Which files a check reads: those that it reports on, and those whose words count for them.
namespace nearmiss::engine {

struct WorkspaceFiles {
  struct Checked {
    const Input* input;
    std::string path;  // Absolute.
  };

  std::string root;
  // Absolute and sorted. In a repository, all its files that are not ignored. Elsewhere, those at
  // or below the paths that were named, and a bounded amount of text around them.
  std::vector<workspace::WalkedFile> counted = {};
  // Where their counts and verdicts are remembered, if they are.
  std::optional<std::string> cache_path = {};
  std::vector<Checked> checked = {};
};

struct Selection {
  struct Place {
    std::uint32_t workspace;
    std::uint32_t checked;
  };

  std::vector<Input> inputs;  // In the order of the paths.
  std::vector<Place> places;  // Of each of them.
  std::vector<WorkspaceFiles> workspaces;
  CheckTotals totals;  // Of what was left out.
};

// Leaves out the files that the settings exclude, other people's, and those that are not among the
// `changes`, if any are given. The inputs point into those.
Selection SelectFiles(const Project& project, CheckRequest& request, const CheckListener& listener,
                      GitChanges* changes);

// The files that count for a check of `path`, with none to be checked. Without `counts_all_below`,
// a folder that is in no repository gives only a bounded amount of text.
WorkspaceFiles FilesCountedFor(const Project& project, const std::string& path,
                               bool counts_all_below);

// Where the counts and verdicts of a repository are remembered.
std::string RepositoryCachePath(const std::string& root);

}  // namespace nearmiss::engine

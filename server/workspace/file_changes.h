#pragma once
#include <set>
#include <string>
#include <vector>

#include "server/workspace/index/file_list.h"
#include "server/workspace/walk/walk.h"

namespace nearmiss::workspace {

struct FileChanges {
  // The files that are new, gone or have another stamp.
  std::vector<std::string> paths;
  // If any has changed: all files as they are now, the others still tied to their segments.
  FileList list;
  std::vector<absl::Status> problems;
};

// Beyond this many suspects, one walk of everything is quicker than a walk of each.
inline constexpr std::size_t kMaxSuspects = 500;

// Walks again what lies at or below the `suspects`, absolute paths in the workspace at
// `options.root`, and compares it with the list.
FileChanges FindChanges(const FileList& list, const std::set<std::string>& suspects,
                        WalkOptions options);

}  // namespace nearmiss::workspace

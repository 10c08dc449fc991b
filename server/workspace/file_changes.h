#pragma once
#include <set>
#include <string>
#include <vector>

#include "server/workspace/index/file_list.h"
#include "server/workspace/walk.h"

namespace nearmiss {

struct FileChanges {
  // The files that are new, gone or have another stamp.
  std::vector<std::string> paths;
  // All files as they are now, if any has changed.
  std::vector<WalkedFile> files;
  std::vector<absl::Status> errors;
};

// Walks again what lies at or below the `suspects`, absolute paths in the list's workspace, and
// compares it with the list. `options` name the root, and ask for stamps.
FileChanges FindChanges(const FileList& list, const std::set<std::string>& suspects,
                        const WalkOptions& options);

}  // namespace nearmiss

#pragma once
#include <functional>
#include <map>
#include <stop_token>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "server/base/files/file_io.h"
#include "server/workspace/walk/ignore_stack.h"

namespace nearmiss::workspace {

// What a walk knows once it is in a folder.
struct EnteredFolder {
  // With a slash after it, the path from the outermost folder whose rules count; "" for that one.
  std::string rule_prefix = {};
  IgnoreStack ignores = {};
  bool is_nested = false;
};
using EnteredFolders = std::map<std::string, EnteredFolder, std::less<>>;  // By absolute path.

struct WalkOptions {
  // Honours the rules of an IgnoreStack, also those of the folders above the path.
  bool honour_ignore_files = true;
  // Absolute, for a workspace other than WorkspaceRoot(path), such as an editor's folder.
  std::string root = {};
  // Lists what a walk of the root would list at or below the path: nothing if the path or a folder
  // above it is ignored, version control's or a link. A missing path is then no error.
  bool as_part_of_root = false;
  // Fills in WalkedFile::stamp, at the cost of a system call a file.
  bool with_stamps = false;
  // Otherwise the folders in `path` are only named, in WalkResult::folders.
  bool descend = true;
  // Called with each folder, from any thread, before its entries are read.
  std::function<void(const std::string& folder)> on_folder = nullptr;
  // If given, WalkResult::folders_without_wanted_names lists the folders in which no name passes
  // this test, whether it is ignored or not, and that are no repositories.
  bool (*is_wanted_name)(std::string_view name) = nullptr;
  // If given, WalkResult::marked_folders lists the repositories, and the folders in which a name
  // passes this test, whether it is ignored or not.
  bool (*is_marker_name)(std::string_view name) = nullptr;
  // If given, the folders above the path are read only if they are not yet in here. It is for a
  // series of walks with the same options.
  EnteredFolders* entered = nullptr;
  std::stop_token stop = {};
};

struct WalkedFile {
  // The walked path joined with the names below it, without a leading "./".
  std::string path;
  base::FileStamp stamp;
  bool is_nested = false;  // It is in another repository, which lies below the workspace's root.
};

struct WalkResult {
  std::string path;               // The walked path as the files' paths begin with it, or ".".
  std::vector<WalkedFile> files;  // Sorted by the bytes of their paths.
  std::vector<std::string> folders;
  std::vector<std::string> folders_without_wanted_names;
  std::vector<std::string> marked_folders;
  std::size_t ignored_count = 0;       // Of files and folders. What is in those is not looked at.
  std::vector<absl::Status> problems;  // Each names a path that is missing or cannot be read.
};

// Lists the regular files, and links to them, at or below `path`, on all cores. `path` itself is
// taken even if ignored. Folders of version control, links to folders and the baseline are left
// out. No file is opened, so binary files are listed.
WalkResult Walk(const std::string& path, const WalkOptions& options = {});

}  // namespace nearmiss::workspace

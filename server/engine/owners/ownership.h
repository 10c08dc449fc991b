#pragma once
#include <cstddef>
#include <memory>

#include <string>
#include <string_view>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "server/base/git/attributes.h"

namespace nearmiss::engine {

// That a path is other people's.
struct ForeignOrigin {
  std::string_view why = {};  // A noun phrase that lives for ever. Empty if the path is ours.
  // The length of the folder at which this starts, or of the whole path if it holds for the file
  // alone. A user who names that folder, or anything in it, means to have it checked.
  std::size_t start = 0;

  explicit operator bool() const { return !why.empty(); }
};

// What a walk has just seen, which saves looking into the folders again.
struct WalkedTree {
  std::string top = {};  // Empty if there was no walk.
  // The repositories at or below it, and the folders with a name that Ownership::IsMarkerName.
  absl::flat_hash_set<std::string> marked_folders = {};
};

// Tells a workspace's own files from submodules, vendored code, installed packages and licences.
// Each folder is looked at once, so the answers are those of that moment. Not thread-safe.
class Ownership {
 public:
  // Only what lies below `root` counts. All paths are absolute and normal.
  explicit Ownership(std::string root);

  // Whether an entry of this name can change whose its folder is, or the files in it.
  static bool IsMarkerName(std::string_view name);

  // The file need not exist, unless `walk` is given: that must have listed it. One outside the root
  // is ours.
  ForeignOrigin OriginOf(std::string_view path, const WalkedTree& walk = {});

 private:
  struct Folder {
    // Of the repository that the folder is in. That repository's attributes cannot undo it.
    ForeignOrigin of_repository = {};
    ForeignOrigin by_rules = {};       // From the folders within that repository.
    ForeignOrigin by_attributes = {};  // If they mark every file of the folder.
    std::size_t project_size = 0;      // The length of the repository's path, or of the root's.
    bool is_in_repository = false;
    base::Attributes attributes = {};
    bool has_linguist_rules = false;
  };

  const Folder& FolderAt(std::string_view path, const WalkedTree& walk);
  // A plain folder is known to be no repository and to hold no marker.
  Folder Enter(const Folder& outer, const std::string& path, bool is_plain);
  [[nodiscard]] ForeignOrigin OriginByRules(const Folder& outer, const std::string& path,
                                            bool is_plain, bool is_repository) const;
  void ReadGitFiles(const std::string& path, Folder& folder);
  static void NoteMarks(const std::string& path, Folder& folder);
  // What the folder's attributes make of the origin that the rules give to a file at or below it.
  // `start` is for a mark that does not cover the whole folder.
  static ForeignOrigin WithMarks(const Folder& folder, std::string_view file, ForeignOrigin origin,
                                 std::size_t start);

  const std::string root_;
  absl::flat_hash_map<std::string, std::unique_ptr<const Folder>> folders_;

  absl::flat_hash_set<std::string> submodules_;  // Those listed in the folders seen so far.
  // Files are mostly asked about folder by folder.
  std::string last_path_;
  const Folder* last_folder_ = nullptr;
};

}  // namespace nearmiss::engine

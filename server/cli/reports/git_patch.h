#pragma once
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "server/engine/check/checked_file.h"

namespace nearmiss::cli {

// The changes to several files, as one patch that `git apply` takes.
//
// git reads a patch's paths from the folder in which it runs, and refuses ".." and links in them.
// So they are real paths, from the current folder if it holds all that was checked and changed.
// Otherwise they are from the root of the repository, or else from the nearest folder that does.
class GitPatch {
 public:
  explicit GitPatch(std::span<const std::string> checked_paths);

  // `before` and `after` are the file's bytes.
  void Add(const engine::Input& input, std::string_view before, std::string_view after);

  [[nodiscard]] std::string Text() const;
  // Where to apply it, for the user. Empty if that is the current folder, or there is no patch.
  [[nodiscard]] std::string Advice() const;

 private:
  struct File {
    std::string path;  // Real, or as it was named for standard input.
    std::string hunks;
  };

  void Cover(std::string_view folder);
  [[nodiscard]] std::string BaseFolder() const;

  const std::string current_folder_;
  std::string common_folder_;  // The innermost that holds all the paths so far.
  std::vector<File> files_;
};

}  // namespace nearmiss::cli

#pragma once
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "server/base/git/config_syntax.h"

namespace nearmiss::base {

// Git's configuration for one checkout: the system's, the user's, the repository's, the worktree's
// and what `git -c` passes to a hook, with their includes. It is read without git, so that a walk
// starts no process and gives the same files where git is missing or distrusts the repository.
class GitConfig {
 public:
  // `root` is absolute. A file that cannot be read counts as empty.
  explicit GitConfig(const std::string& root);

  // The last value. Keys are written as in GitSetting.
  [[nodiscard]] std::optional<std::string> Value(std::string_view key) const;
  [[nodiscard]] bool IsTrue(std::string_view key) const;

  // The files of ignore rules that hold for the whole checkout, weakest first. They may not exist.
  [[nodiscard]] std::vector<std::string> IgnoreFiles() const;

 private:
  void Read(const std::string& path);
  void ReadEnvironment();
  // For the part of the key between "includeif." and ".path".
  [[nodiscard]] bool Holds(std::string_view condition, std::string_view config_folder) const;

  std::string root_;
  std::vector<GitSetting> settings_;
  int includes_left_ = 100;  // Files may include each other.
};

}  // namespace nearmiss::base

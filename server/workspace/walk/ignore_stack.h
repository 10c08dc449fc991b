#pragma once
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"

namespace nearmiss::workspace {

// Whether a folder's entry of this name bears on what is ignored in and below the folder.
bool AffectsIgnoring(std::string_view name);

// The ignore rules in force in one folder, up to its repository's root: each folder's .gitignore
// and .ignore, and in a git checkout info/exclude and the user's file. As in git, a tracked file is
// never ignored, except by an .ignore. Cheap to copy, and threads may share it.
class IgnoreStack {
 public:
  enum class Verdict : std::uint8_t {
    kKept,
    kIgnored,
    kOnlyTracked,  // A folder that is ignored, but has tracked files.
  };

  // The stack inside `folder`, which is a child of this stack's. `prefix_size` is the length of the
  // folder's part, with the slash, in the paths that will be asked about.
  [[nodiscard]] IgnoreStack Enter(const std::string& folder, std::size_t prefix_size,
                                  std::vector<absl::Status>& problems) const;

  // The stack to go on with in a folder that has this verdict.
  [[nodiscard]] IgnoreStack Under(Verdict verdict) const;

  // Git's index is read when a rule first matches. If that fails, one call adds to `problems`.
  Verdict Decide(std::string_view path, bool is_folder, std::vector<absl::Status>& problems) const;

 private:
  struct Frame;
  class Checkout;

  std::shared_ptr<const Frame> innermost_;
  std::shared_ptr<Checkout> checkout_;  // Null outside git.
  bool is_only_tracked_ = false;
};

}  // namespace nearmiss::workspace

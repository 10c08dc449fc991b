#pragma once
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "server/base/paths/path_rules.h"

namespace nearmiss::workspace {

// Whether a folder's entry of this name bears on what is ignored in and below the folder.
bool AffectsIgnoring(std::string_view name);

// The ignore files in force in one folder: its own and those above it, up to its repository's root.
// Cheap to copy.
class IgnoreStack {
 public:
  // The stack inside `folder`, which is a child of this stack's. `prefix_size` is the length of the
  // folder's part, with the slash, in the paths that will be asked about.
  [[nodiscard]] IgnoreStack Enter(const std::string& folder, std::size_t prefix_size,
                                  std::vector<absl::Status>& problems) const;

  [[nodiscard]] bool Ignores(std::string_view path, bool is_folder) const;

 private:
  struct Frame {
    std::shared_ptr<const Frame> outer;
    std::size_t prefix_size;
    base::PathRules rules;
  };

  std::shared_ptr<const Frame> innermost_;
};

}  // namespace nearmiss::workspace

#pragma once
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "server/base/git/config.h"

namespace nearmiss::base {

// The paths in a checkout's index, from its root. A submodule is one path. Immutable.
class TrackedFiles {
 public:
  // Never null. The last few answers are kept, and given again while the index file is the same.
  // Thread-safe.
  static std::shared_ptr<const TrackedFiles> Of(const std::string& root, const GitConfig& config);

  // Reads the index anew.
  TrackedFiles(const std::string& index_path, const GitConfig& config);
  TrackedFiles(const TrackedFiles&) = delete;
  TrackedFiles& operator=(const TrackedFiles&) = delete;

  // Why the index could not be read, in which case nothing is tracked. A missing index is empty.
  [[nodiscard]] const absl::Status& status() const { return status_; }

  // Sorted. Under core.ignoreCase these are in lower case, and so must be the paths asked about.
  [[nodiscard]] const std::vector<std::string_view>& paths() const { return paths_; }
  [[nodiscard]] bool Has(std::string_view path) const;
  [[nodiscard]] bool HasAnyBelow(std::string_view folder) const;

 private:
  absl::Status Read(const std::string& index_path, std::size_t hash_size);

  absl::Status status_;
  std::string text_;  // Of the paths, each with a zero byte after it.
  std::vector<std::string_view> paths_;
};

}  // namespace nearmiss::base

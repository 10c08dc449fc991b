#pragma once
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "server/base/files/file_io.h"
#include "server/engine/baseline/baseline.h"
#include "server/settings/resolver.h"

namespace nearmiss::engine {

// Finds and reads the baseline of a file: that in its repository's root, and outside a repository
// the nearest one above it. Each is read once. Paths are absolute. Thread-safe.
class BaselineFinder {
 public:
  using OnProblem = std::function<void(const settings::SettingsProblem&)>;

  // `on_problem` may be null.
  explicit BaselineFinder(OnProblem on_problem) : on_problem_(std::move(on_problem)) {}

  // For the files directly in a folder. Null if there is none.
  std::shared_ptr<const Baseline> For(std::string_view folder);

  // Forgets all that was read, if a baseline has come, gone or changed.
  bool ReloadIfChanged();

 private:
  struct Found {
    std::optional<base::FileStamp> stamp = {};
    std::shared_ptr<const Baseline> baseline = nullptr;
  };

  const Found& In(const std::string& folder);

  const OnProblem on_problem_;
  std::mutex mutex_;
  std::map<std::string, Found> by_folder_;
};

// The folder with the baseline that BaselineFinder would give. If there is none, the folder in
// which to write one: the repository's root, else `workspace_root`.
std::string BaselineFolderFor(std::string_view folder, const std::string& workspace_root);

// An empty baseline if the file is missing.
absl::StatusOr<ParsedBaseline> ReadBaseline(const std::string& path);

}  // namespace nearmiss::engine

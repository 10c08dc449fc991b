#include "server/base/git/tracked_files.h"

#include <algorithm>
#include <deque>
#include <mutex>
#include <utility>

#include "absl/strings/ascii.h"
#include "core/text/strings.h"
#include "server/base/files/file_io.h"
#include "server/base/git/git_folder.h"
#include "server/base/git/index_file.h"
#include "server/base/paths/paths.h"

namespace nearmiss::base {
namespace {

absl::StatusOr<GitIndexFile> ReadGitIndex(const std::string& path, std::size_t hash_size) {
  const absl::StatusOr<std::string> bytes = ReadFile(path);
  if (!bytes.ok()) return bytes.status();
  absl::StatusOr<GitIndexFile> index = ParseGitIndex(*bytes, hash_size);
  if (!index.ok()) return absl::DataLossError(Concat(path, ": ", index.status().message()));
  return index;
}

std::vector<std::string_view> SplitAfterZeros(std::string_view text) {
  std::vector<std::string_view> parts;
  for (; !text.empty(); text.remove_prefix(parts.back().size() + 1))
    parts.push_back(text.substr(0, text.find('\0')));
  return parts;
}

}  // namespace

std::shared_ptr<const TrackedFiles> TrackedFiles::Of(const std::string& root,
                                                     const GitConfig& config) {
  struct Version {
    std::string path;
    FileStamp stamp;
    bool ignores_case;
    std::shared_ptr<const TrackedFiles> files;
  };
  // A server walks again after each change, and an index may have 100,000 entries.
  constexpr std::size_t kVersionsKept = 8;
  static std::mutex mutex;
  static auto& kept = *new std::deque<Version>();  // Threads may still walk as the process ends.

  const std::string path = JoinPath(OwnGitFolder(root), "index");
  const FileStamp stamp = StampOf(path).value_or(FileStamp{});
  const bool ignores_case = config.IsTrue("core.ignorecase");
  const std::lock_guard lock(mutex);
  if (const auto old = std::ranges::find(kept, path, &Version::path); old != kept.end()) {
    if (old->stamp == stamp && old->ignores_case == ignores_case) return old->files;
    kept.erase(old);
  }
  if (kept.size() == kVersionsKept) kept.pop_front();
  kept.push_back({path, stamp, ignores_case, std::make_shared<const TrackedFiles>(path, config)});
  return kept.back().files;
}

TrackedFiles::TrackedFiles(const std::string& index_path, const GitConfig& config) {
  if (absl::IsNotFound(StampOf(index_path).status())) return;
  status_ = Read(index_path, config.Value("extensions.objectformat") == "sha256" ? 32 : 20);
  if (config.IsTrue("core.ignorecase")) absl::AsciiStrToLower(&text_);
  paths_ = SplitAfterZeros(text_);
  std::erase(paths_, "");
  if (!std::ranges::is_sorted(paths_)) std::ranges::sort(paths_);
}

absl::Status TrackedFiles::Read(const std::string& index_path, std::size_t hash_size) {
  absl::StatusOr<GitIndexFile> index = ReadGitIndex(index_path, hash_size);
  if (!index.ok()) return index.status();
  if (!index->shared_name.empty()) {
    const absl::StatusOr<GitIndexFile> shared =
        ReadGitIndex(JoinPath(ParentPath(index_path), index->shared_name), hash_size);
    if (!shared.ok()) return shared.status();
    const std::vector<std::string_view> paths = SplitAfterZeros(shared->paths);
    index->is_deleted.resize(paths.size());
    for (std::size_t i = 0; i < paths.size(); ++i) {
      if (!index->is_deleted[i]) index->paths.append(paths[i]).push_back('\0');
    }
  }
  text_ = std::move(index->paths);
  return absl::OkStatus();
}

bool TrackedFiles::Has(std::string_view path) const {
  return std::ranges::binary_search(paths_, path);
}

bool TrackedFiles::HasAnyBelow(std::string_view folder) const {
  const std::string prefix = Concat(folder, "/");
  const auto next = std::ranges::lower_bound(paths_, std::string_view(prefix));
  return next != paths_.end() && next->starts_with(prefix);
}

}  // namespace nearmiss::base

#include "server/workspace/walk/walk.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <condition_variable>
#include <iterator>
#include <memory>
#include <mutex>
#include <optional>

#include "absl/cleanup/cleanup.h"
#include "core/text/strings.h"
#include "server/base/files/atomic_file.h"
#include "server/base/files/descriptor.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"
#include "server/base/threads/parallel.h"

namespace nearmiss::workspace {
namespace {

struct WalkedFolder {
  std::string path;
  std::string rule_prefix;       // As in EnteredFolder.
  IgnoreStack ignores;           // At first that of the folder above.
  std::size_t files_before = 0;  // How many of the parent folder's files sort before this folder.

  bool is_nested = false;
  bool is_root = false;
  bool is_bare = false;
  bool is_marked = false;
  std::size_t ignored_count = 0;
  std::vector<WalkedFile> files = {};
  std::vector<WalkedFolder> folders = {};
  std::vector<absl::Status> problems = {};
};

struct FolderEntry {
  // A zero byte follows each name.
  [[nodiscard]] const char* c_name() const { return name.data(); }

  // A folder's name ends in a slash, so that sorting each folder's entries sorts whole paths.
  std::string_view name;
  unsigned char type;
};

// Reads one folder after another, reusing its memory.
class FolderReader {
 public:
  explicit FolderReader(const WalkOptions& options) : options_(options) {}

  void Read(WalkedFolder& folder) {
    if (options_.on_folder) options_.on_folder(folder.path);
    DIR* stream = opendir(folder.path.c_str());
    if (stream == nullptr) {
      if (errno != ENOENT) folder.problems.push_back(base::SystemError(folder.path));
      return;
    }
    const absl::Cleanup close_stream = [stream] { closedir(stream); };
    if (!ListEntries(stream)) folder.problems.push_back(base::SystemError(folder.path));
    if (options_.honour_ignore_files && has_ignore_files_) {
      folder.ignores =
          folder.ignores.Enter(folder.path, folder.rule_prefix.size(), folder.problems);
    }
    folder.is_nested = folder.is_nested || (is_repository_ && !folder.is_root);
    folder.is_bare = options_.is_wanted_name != nullptr && !has_wanted_name_ && !is_repository_;
    folder.is_marked = options_.is_marker_name != nullptr && (has_marker_ || is_repository_);
    folder.files.reserve(entries_.size());
    for (const FolderEntry& entry : entries_) Take(entry, dirfd(stream), folder);
  }

 private:
  static unsigned char TypeOf(const dirent& entry, DIR* stream) {
    struct stat status{};
    const bool must_ask = entry.d_type == DT_UNKNOWN;
    return must_ask && fstatat(dirfd(stream), entry.d_name, &status, AT_SYMLINK_NOFOLLOW) == 0
               ? IFTODT(status.st_mode)
               : entry.d_type;
  }

  bool ListEntries(DIR* stream) {
    names_.clear();
    entries_.clear();
    has_ignore_files_ = has_wanted_name_ = has_marker_ = is_repository_ = false;
    int error = 0;
    while (true) {
      errno = 0;
      const dirent* entry = readdir(stream);
      error = errno;
      if (entry == nullptr) break;
      const std::string_view name = entry->d_name;
      if (options_.is_wanted_name != nullptr && !has_wanted_name_)
        has_wanted_name_ = options_.is_wanted_name(name);
      if (options_.is_marker_name != nullptr) has_marker_ |= options_.is_marker_name(name);
      if (name.starts_with('.')) {
        is_repository_ |= base::IsVersionControlName(name);
        has_ignore_files_ |= AffectsIgnoring(name);
        if (name == "." || name == ".." || base::IsVersionControlName(name) ||
            base::IsTemporaryName(name) || name == base::kBaselineName)
          continue;
      }
      const unsigned char type = TypeOf(*entry, stream);
      names_.append(name).append(type == DT_DIR ? "/" : "") += '\0';
      entries_.push_back({{}, type});
    }
    const char* name = names_.data();
    for (FolderEntry& entry : entries_) {
      entry.name = name;
      name += entry.name.size() + 1;
    }
    std::ranges::sort(entries_, {}, &FolderEntry::name);
    errno = error;
    return error == 0;
  }

  void Take(const FolderEntry& entry, int descriptor, WalkedFolder& folder) {
    const bool is_folder = entry.type == DT_DIR;
    const std::string_view name = entry.name.substr(0, entry.name.size() - (is_folder ? 1 : 0));
    rule_path_.assign(folder.rule_prefix).append(name);
    const IgnoreStack::Verdict verdict =
        folder.ignores.Decide(rule_path_, is_folder, folder.problems);
    if (verdict == IgnoreStack::Verdict::kIgnored) {
      ++folder.ignored_count;
      return;
    }
    WalkedFile file{base::JoinPath(folder.path, name), {}, folder.is_nested};
    if (is_folder) {
      folder.folders.push_back({std::move(file.path), rule_path_ + '/',
                                folder.ignores.Under(verdict), folder.files.size(),
                                folder.is_nested});
      return;
    }
    if (entry.type != DT_REG || options_.with_stamps) {
      struct stat status{};
      if (fstatat(descriptor, entry.c_name(), &status, 0) != 0) {
        // What has vanished, and a link that leads nowhere, is no file.
        if (errno != ENOENT && entry.type != DT_LNK)
          folder.problems.push_back(base::SystemError(file.path));
        return;
      }
      if (!S_ISREG(status.st_mode)) return;
      if (options_.with_stamps) file.stamp = base::StampFrom(status);
    }
    folder.files.push_back(std::move(file));
  }

  const WalkOptions& options_;
  std::string names_;  // Each ends in a zero byte.
  std::vector<FolderEntry> entries_;
  bool has_ignore_files_ = false;
  bool has_wanted_name_ = false;
  bool has_marker_ = false;
  bool is_repository_ = false;
  std::string rule_path_;
};

// Hands out the folders of a tree as they are found.
class FolderQueue {
 public:
  explicit FolderQueue(WalkedFolder& top) : waiting_{&top} {}

  // Null once all are finished.
  WalkedFolder* Take() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return !waiting_.empty() || unfinished_ == 0; });
    if (waiting_.empty()) return nullptr;
    WalkedFolder* folder = waiting_.back();
    waiting_.pop_back();
    return folder;
  }

  void Finish(WalkedFolder& folder) {
    const std::lock_guard lock(mutex_);
    for (WalkedFolder& inner : folder.folders) waiting_.push_back(&inner);
    unfinished_ = unfinished_ + folder.folders.size() - 1;
    file_count_ += folder.files.size();
    if (!folder.folders.empty() || unfinished_ == 0) changed_.notify_all();
  }

  [[nodiscard]] std::size_t file_count() const { return file_count_; }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<WalkedFolder*> waiting_;
  std::size_t unfinished_ = 1;
  std::size_t file_count_ = 0;
};

void CollectInOrder(WalkedFolder& folder, WalkResult& result) {
  std::ranges::move(folder.problems, std::back_inserter(result.problems));
  result.ignored_count += folder.ignored_count;
  if (folder.is_marked) result.marked_folders.push_back(folder.path);
  if (folder.is_bare) result.folders_without_wanted_names.push_back(std::move(folder.path));
  auto next = folder.files.begin();
  for (WalkedFolder& inner : folder.folders) {
    const auto end = folder.files.begin() + inner.files_before;
    std::move(next, end, std::back_inserter(result.files));
    next = end;
    CollectInOrder(inner, result);
  }
  std::move(next, folder.files.end(), std::back_inserter(result.files));
}

void WalkTree(WalkedFolder top, const WalkOptions& options, WalkResult& result) {
  if (!options.descend) {
    FolderReader(options).Read(top);
    for (const WalkedFolder& inner : top.folders) result.folders.push_back(inner.path);
    CollectInOrder(top, result);
    return;
  }
  FolderQueue queue(top);
  base::ParallelFor(base::WorkerCount(), [&](std::size_t, std::size_t) {
    FolderReader reader(options);
    while (WalkedFolder* folder = queue.Take()) {
      const absl::Cleanup finish = [&] { queue.Finish(*folder); };
      if (!options.stop.stop_requested()) reader.Read(*folder);
    }
  });
  result.files.reserve(queue.file_count());
  CollectInOrder(top, result);
}

// Steps from a folder to its entry `path`, as a walk would. False if a walk does not go there.
bool StepTo(const std::string& path, bool must_be_folder, EnteredFolder& folder,
            std::vector<absl::Status>& problems) {
  const std::string_view name = base::FileName(path);
  struct stat status{};
  if (lstat(path.c_str(), &status) != 0) return false;
  const bool is_folder = S_ISDIR(status.st_mode);
  if ((must_be_folder && !is_folder) || base::IsVersionControlName(name) ||
      name == base::kBaselineName)
    return false;
  const IgnoreStack::Verdict verdict =
      folder.ignores.Decide(Concat(folder.rule_prefix, name), is_folder, problems);
  folder.ignores = folder.ignores.Under(verdict);
  return verdict != IgnoreStack::Verdict::kIgnored;
}

// What a walk brings to a workspace's root. An editor's folder may lie inside a repository, whose
// rules then hold, unless they ignore that folder itself.
EnteredFolder AboveRoot(const std::string& root, std::vector<absl::Status>& problems) {
  EnteredFolder state;
  for (std::string folder = base::RepositoryAround(root).value_or(root); folder != root;) {
    state.ignores = state.ignores.Enter(folder, state.rule_prefix.size(), problems);
    folder = root.substr(0, root.find('/', folder.size() + 1));
    if (!StepTo(folder, true, state, problems)) return {};
    state.rule_prefix += Concat(base::FileName(folder), "/");
  }
  return state;
}

// Follows the folders from the root down to `path`, to gather their ignore files.
std::optional<WalkedFolder> StartAt(const std::string& path, bool is_folder,
                                    const WalkOptions& options,
                                    std::vector<absl::Status>& problems) {
  const std::string absolute = base::AbsolutePath(path);
  const std::string root = options.root.empty() ? base::WorkspaceRoot(path) : options.root;
  const bool is_inside = base::IsInside(absolute, root);
  if (!is_inside && options.as_part_of_root) return std::nullopt;

  EnteredFolders own_entered;
  EnteredFolders& entered = options.entered == nullptr ? own_entered : *options.entered;
  std::string folder = absolute;
  while (is_inside && folder != root && (folder == absolute || !entered.contains(folder)))
    folder.resize(base::ParentPath(folder).size());
  EnteredFolder state;
  if (is_inside && options.honour_ignore_files && (folder == absolute || !entered.contains(folder)))
    state = AboveRoot(root, problems);
  while (folder != absolute) {
    const auto [known, is_new] = entered.try_emplace(folder, state);
    if (is_new) {
      if (options.honour_ignore_files)
        known->second.ignores = state.ignores.Enter(folder, state.rule_prefix.size(), problems);
      known->second.is_nested = state.is_nested || (folder != root && base::IsRepository(folder));
    }
    state = known->second;
    folder = absolute.substr(0, absolute.find('/', folder.size() + 1));
    if (options.as_part_of_root &&
        !StepTo(folder, is_folder || folder != absolute, state, problems))
      return std::nullopt;
    state.rule_prefix += Concat(base::FileName(folder), "/");
  }
  return WalkedFolder{.path = path,
                      .rule_prefix = std::move(state.rule_prefix),
                      .ignores = std::move(state.ignores),
                      .is_nested = state.is_nested,
                      .is_root = !is_inside || absolute == root};
}

std::string AsPrinted(std::string_view path) {
  while (path.size() > 1 && path.ends_with('/')) path.remove_suffix(1);
  while (path.starts_with("./")) path.remove_prefix(path.find_first_not_of('/', 1));
  return std::string(path);
}

}  // namespace

WalkResult Walk(const std::string& path, const WalkOptions& options) {
  WalkResult result;
  struct stat status{};
  if (stat(path.c_str(), &status) != 0) {
    if (!options.as_part_of_root) result.problems.push_back(base::SystemError(path));
    return result;
  }
  std::string printed = result.path = AsPrinted(path);
  if (S_ISDIR(status.st_mode)) {
    auto top = StartAt(printed, true, options, result.problems);
    if (top) WalkTree(*std::move(top), options, result);
  } else if (!S_ISREG(status.st_mode)) {
    if (!options.as_part_of_root) result.problems.push_back(base::NotRegularError(path));
  } else if (const auto start = options.as_part_of_root
                                    ? StartAt(printed, false, options, result.problems)
                                    : WalkedFolder{}) {
    result.files.push_back({std::move(printed),
                            options.with_stamps ? base::StampFrom(status) : base::FileStamp{},
                            start->is_nested});
  }
  return result;
}

}  // namespace nearmiss::workspace

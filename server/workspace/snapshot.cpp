#include "server/workspace/snapshot.h"

#include <algorithm>
#include <map>
#include <utility>

#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"
#include "server/workspace/counts/indexed_words.h"
#include "server/workspace/file_changes.h"
#include "server/workspace/index/file_list.h"
#include "server/workspace/index/index_store.h"
#include "server/workspace/walk/walk.h"

namespace nearmiss::workspace {
namespace {

// Whether opening the index is quicker than scanning the files. Opening verifies all its checksums,
// which takes about as long as scanning text of a quarter of its size.
bool IndexPays(const base::FileStamp& index, const std::vector<WalkedFile>& files) {
  constexpr std::uint64_t kAlwaysCheap = std::uint64_t{4} << 20;
  std::uint64_t bytes = 0;
  for (const WalkedFile& file : files) bytes += file.stamp.size;
  return index.size <= kAlwaysCheap || bytes >= index.size / 4;
}

}  // namespace

Snapshot::Snapshot(std::string root, std::shared_ptr<const FileList> files,
                   std::vector<Buffer> buffers, std::set<std::string> suspects)
    : root_(std::move(root)),
      files_(std::move(files)),
      buffers_(std::move(buffers)),
      suspects_(std::move(suspects)) {
  std::ranges::sort(buffers_, {}, &Buffer::path);
}

std::shared_ptr<const Snapshot> Snapshot::OfBuffers(std::vector<Buffer> buffers) {
  return std::make_shared<Snapshot>("", std::make_shared<FileList>(), std::move(buffers));
}

std::shared_ptr<const FileList> Snapshot::Files() const {
  FileChanges changes = FindChanges(*files_, suspects_, {.root = root_});
  return changes.paths.empty() ? files_ : std::make_shared<FileList>(std::move(changes.list));
}

std::shared_ptr<const Vocabulary> Snapshot::WordsWithout(std::string_view path) const {
  return IndexedWords(*files_, path);
}

std::vector<std::shared_ptr<const Snapshot>> SnapshotPaths(std::span<const std::string> paths,
                                                           const PathOptions& options,
                                                           std::vector<absl::Status>& problems) {
  std::vector<std::shared_ptr<const Snapshot>> snapshots;
  std::map<std::string, std::shared_ptr<const Segment>> indexes;  // By root; null if damaged.
  for (const std::string& path : paths) {
    const std::string root = base::WorkspaceRoot(path);
    const absl::StatusOr<base::FileStamp> stored = base::StampOf(IndexPath(root));
    const bool has_index = options.use_index && stored.ok();
    WalkResult walked = Walk(path, {.honour_ignore_files = options.honour_ignore_files,
                                    .root = root,
                                    .with_stamps = has_index});
    problems.insert(problems.end(), walked.problems.begin(), walked.problems.end());

    std::shared_ptr<const Segment> index;
    if (has_index && IndexPays(*stored, walked.files)) {
      if (!indexes.contains(root)) indexes[root] = OpenIndex(root).value_or(nullptr);
      index = indexes[root];
    }
    auto list =
        std::make_shared<FileList>(std::move(walked.files), walked.path,
                                   std::string(base::RelativePath(base::AbsolutePath(path), root)));
    if (index != nullptr) list->Attach(std::move(index));
    snapshots.push_back(std::make_shared<Snapshot>("", std::move(list), std::vector<Buffer>()));
  }
  return snapshots;
}

}  // namespace nearmiss::workspace

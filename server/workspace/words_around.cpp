#include "server/workspace/words_around.h"

#include <algorithm>
#include <deque>
#include <set>
#include <utility>

#include "server/files/paths.h"
#include "server/workspace/index/index_store.h"
#include "server/workspace/index/indexed_words.h"
#include "server/workspace/index/indexer.h"
#include "server/workspace/walk.h"

namespace nearmiss {
namespace {

// What is counted beside the given files where there is no index.
constexpr std::uint64_t kNearbyBytes = std::uint64_t{4} << 20;
constexpr std::size_t kNearbyFiles = 500;
constexpr std::size_t kNearbyFolders = 200;

// Gathers files from the folders of the given ones outwards, in the same order on every run.
class Neighbourhood {
 public:
  Neighbourhood(std::string root, std::vector<WalkedFile> given)
      : root_(std::move(root)), files_(std::move(given)) {
    for (const WalkedFile& file : files_) Enqueue(std::string(ParentPath(file.path)));
    given_ = files_.size();
  }

  std::vector<WalkedFile> Gather() && {
    // The folders of the given files come first, and do not count against the limit.
    const std::size_t max_folders = folders_.size() + kNearbyFolders;
    for (std::size_t read = 0; read < max_folders && !folders_.empty() && !IsFull(); ++read) {
      ReadFolder(folders_.front());
      folders_.pop_front();
    }
    std::sort(files_.begin(), files_.end(), ByPath);
    return std::move(files_);
  }

  static bool ByPath(const WalkedFile& a, const WalkedFile& b) { return a.path < b.path; }

 private:
  [[nodiscard]] bool IsFull() const {
    return bytes_ >= kNearbyBytes || files_.size() - given_ >= kNearbyFiles;
  }

  void Enqueue(std::string folder) {
    if (IsInside(folder, root_) && seen_.insert(folder).second)
      folders_.push_back(std::move(folder));
  }

  void ReadFolder(const std::string& folder) {
    WalkResult found = Walk(
        folder, {.root = root_, .as_part_of_root = true, .with_stamps = true, .descend = false});
    for (WalkedFile& file : found.files) {
      if (IsFull()) return;
      if (file.stamp.size > kNearbyBytes / 4 ||
          std::binary_search(files_.begin(), files_.begin() + given_, file, ByPath))
        continue;
      bytes_ += file.stamp.size;
      files_.push_back(std::move(file));
    }
    for (std::string& below : found.folders) Enqueue(std::move(below));
    Enqueue(std::string(ParentPath(folder)));
  }

  std::string root_;
  std::vector<WalkedFile> files_;  // The given ones first, sorted.
  std::size_t given_ = 0;
  std::uint64_t bytes_ = 0;
  std::deque<std::string> folders_;
  std::set<std::string> seen_;
};

// Sorted, and named from the root as a walk of it would.
std::vector<WalkedFile> GivenFiles(std::span<const std::string> paths) {
  std::vector<WalkedFile> files;
  std::string_view folder;
  std::string real_folder;
  for (const std::string& path : paths) {
    const absl::StatusOr<FileStamp> stamp = StampOf(path);
    if (!stamp.ok()) continue;
    if (ParentPath(path) != folder) real_folder = RealPath(folder = ParentPath(path));
    files.push_back({JoinPath(real_folder, FileName(path)), *stamp});
  }
  std::sort(files.begin(), files.end(), Neighbourhood::ByPath);
  const auto is_same = [](const WalkedFile& a, const WalkedFile& b) { return a.path == b.path; };
  files.erase(std::unique(files.begin(), files.end(), is_same), files.end());
  return files;
}

}  // namespace

std::shared_ptr<const Vocabulary> WordsAround(const std::string& root,
                                              std::span<const std::string> files,
                                              const Progress& progress) {
  const std::string real_root = RealPath(root);
  std::vector<WalkedFile> counted = GivenFiles(files);
  FileList list;
  if (absl::StatusOr<std::shared_ptr<const Segment>> index = OpenIndex(real_root); index.ok()) {
    // Given files that the walk leaves out count too, as they would in an editor.
    std::erase_if(counted, [&](const WalkedFile& file) { return !IsInside(file.path, real_root); });
    const std::vector<WalkedFile> walked =
        Walk(real_root, {.root = real_root, .with_stamps = true}).files;
    std::vector<WalkedFile> all;
    std::set_union(walked.begin(), walked.end(), counted.begin(), counted.end(),
                   std::back_inserter(all), Neighbourhood::ByPath);
    list = FileList(std::move(all), real_root, "");
    list.Attach(*std::move(index));
  } else {
    list = FileList(Neighbourhood(real_root, std::move(counted)).Gather(), "/", "");
  }
  IndexInMemory(list, {.parts = IndexParts::kWordCounts, .progress = progress});
  return IndexedWords(list);
}

}  // namespace nearmiss

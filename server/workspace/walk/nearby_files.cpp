#include "server/workspace/walk/nearby_files.h"

#include <algorithm>
#include <deque>
#include <set>
#include <utility>

#include "server/base/paths/paths.h"

namespace nearmiss::workspace {
namespace {

// What is counted beside the given files.
constexpr std::uint64_t kNearbyBytes = std::uint64_t{4} << 20;
constexpr std::size_t kNearbyFiles = 500;
constexpr std::size_t kNearbyFolders = 200;

// Gathers files from the folders of the given ones outwards, in the same order on every run.
class Neighbourhood {
 public:
  Neighbourhood(std::string root, std::vector<WalkedFile> given,
                const std::set<std::string>& walked_folders,
                const std::set<std::string>& other_folders)
      : root_(std::move(root)),
        files_(std::move(given)),
        given_(files_.size()),
        seen_(walked_folders) {
    for (const std::string& folder : other_folders) Enqueue(folder);
    for (const std::string& folder : walked_folders) Enqueue(std::string(base::ParentPath(folder)));
  }

  std::vector<WalkedFile> Gather() && {
    // The folders of the given files come first, and do not count against the limit.
    const std::size_t max_folders = folders_.size() + kNearbyFolders;
    for (std::size_t read = 0; read < max_folders && !folders_.empty() && !IsFull(); ++read) {
      ReadFolder(folders_.front());
      folders_.pop_front();
    }
    std::sort(files_.begin() + given_, files_.end(), ByPath);
    std::inplace_merge(files_.begin(), files_.begin() + given_, files_.end(), ByPath);
    return std::move(files_);
  }

  static bool ByPath(const WalkedFile& a, const WalkedFile& b) { return a.path < b.path; }

 private:
  [[nodiscard]] bool IsFull() const {
    return bytes_ >= kNearbyBytes || files_.size() - given_ >= kNearbyFiles;
  }

  void Enqueue(std::string folder) {
    if (base::IsInside(folder, root_) && seen_.insert(folder).second)
      folders_.push_back(std::move(folder));
  }

  void ReadFolder(const std::string& folder) {
    WalkResult found = Walk(folder, {.root = root_,
                                     .as_part_of_root = true,
                                     .with_stamps = true,
                                     .descend = false,
                                     .entered = &entered_});
    for (WalkedFile& file : found.files) {
      if (IsFull()) return;
      if (file.is_nested || file.stamp.size > kNearbyBytes / 4 ||
          std::binary_search(files_.begin(), files_.begin() + given_, file, ByPath))
        continue;
      bytes_ += file.stamp.size;
      files_.push_back(std::move(file));
    }
    for (std::string& below : found.folders) Enqueue(std::move(below));
    Enqueue(std::string(base::ParentPath(folder)));
  }

  std::string root_;
  std::vector<WalkedFile> files_;  // The given ones first, sorted.
  std::size_t given_ = 0;
  std::uint64_t bytes_ = 0;
  std::deque<std::string> folders_;
  std::set<std::string> seen_;
  EnteredFolders entered_;
};

}  // namespace

std::vector<WalkedFile> WithNearbyFiles(const std::string& root, std::vector<WalkedFile> given,
                                        const std::set<std::string>& walked_folders,
                                        const std::set<std::string>& other_folders) {
  return Neighbourhood(root, std::move(given), walked_folders, other_folders).Gather();
}

}  // namespace nearmiss::workspace

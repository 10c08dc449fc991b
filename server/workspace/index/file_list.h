#pragma once
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "server/base/files/file_io.h"
#include "server/workspace/index/segment.h"
#include "server/workspace/walk/walk.h"

namespace nearmiss::workspace {

struct ListedFile {
  std::string path;  // As it is opened and shown.
  base::FileStamp stamp;
  bool is_nested = false;  // As in WalkedFile.
  // Where this version of the file is indexed, if anywhere.
  const Segment* segment = nullptr;
  std::uint32_t number = 0;

  [[nodiscard]] bool IsIndexedAs(IndexedFile::Flag flag) const {
    return segment != nullptr && segment->files()[number].Is(flag);
  }
};

// The files that a walk found, each tied to the segment that knows its present contents.
class FileList {
 public:
  FileList() = default;

  // `files` came from the walk whose WalkResult::path is `walked`, which is `place` when seen from
  // the workspace's root: "" for the root itself.
  FileList(std::vector<WalkedFile> files, std::string_view walked, std::string place);

  // Ties to the segment every file that it holds unchanged, and lets go of unused segments.
  void Attach(std::shared_ptr<const Segment> segment);

  // Sorted by path.
  [[nodiscard]] const std::vector<ListedFile>& files() const { return files_; }
  // Oldest first.
  [[nodiscard]] const std::vector<std::shared_ptr<const Segment>>& segments() const {
    return segments_;
  }

  // Whether Segment::IsIntact holds for all its segments.
  [[nodiscard]] bool IsIntact() const;

  [[nodiscard]] const ListedFile* Find(std::string_view path) const;
  // Writes the file's path from the workspace's root to `path`.
  void PathFromRoot(const ListedFile& file, std::string& path) const;

 private:
  std::vector<ListedFile> files_;
  std::vector<std::shared_ptr<const Segment>> segments_;
  std::size_t walked_length_ = 0;  // Of the part of each path that `place_` stands for.
  std::string place_;
};

// Of the text files that are indexed.
struct IndexTotals {
  std::size_t files = 0;
  std::size_t bytes = 0;
};
IndexTotals TotalsOf(const FileList& list);

}  // namespace nearmiss::workspace

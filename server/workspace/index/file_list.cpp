#include "server/workspace/index/file_list.h"

#include <algorithm>
#include <utility>

namespace nearmiss::workspace {

FileList::FileList(std::vector<WalkedFile> files, std::string_view walked, std::string place)
    : place_(std::move(place)) {
  files_.reserve(files.size());
  for (WalkedFile& file : files)
    files_.push_back({std::move(file.path), file.stamp, file.is_nested});
  walked_length_ = walked == "." ? 0 : walked.size();
}

void FileList::Attach(std::shared_ptr<const Segment> segment) {
  std::string path;
  std::uint32_t number = 0;
  for (ListedFile& file : files_) {
    PathFromRoot(file, path);
    while (number < segment->files().size() && segment->Path(number) < path) ++number;
    if (number == segment->files().size()) break;
    const IndexedFile& indexed = segment->files()[number];
    if (segment->Path(number) == path && indexed.stamp == file.stamp &&
        !(segment->is_stored() && indexed.Is(IndexedFile::kUnsettled))) {
      file.segment = segment.get();
      file.number = number;
    }
  }
  segments_.push_back(std::move(segment));
  std::erase_if(segments_, [&](const std::shared_ptr<const Segment>& held) {
    return std::none_of(files_.begin(), files_.end(),
                        [&](const ListedFile& file) { return file.segment == held.get(); });
  });
}

bool FileList::IsIntact() const { return std::ranges::all_of(segments_, &Segment::IsIntact); }

const ListedFile* FileList::Find(std::string_view path) const {
  const auto found = std::partition_point(files_.begin(), files_.end(),
                                          [&](const ListedFile& file) { return file.path < path; });
  return found != files_.end() && found->path == path ? &*found : nullptr;
}

void FileList::PathFromRoot(const ListedFile& file, std::string& path) const {
  std::string_view below =
      std::string_view(file.path).substr(std::min(walked_length_, file.path.size()));
  while (below.starts_with('/')) below.remove_prefix(1);
  path.assign(place_).append(place_.empty() || below.empty() ? "" : "/").append(below);
}

IndexTotals TotalsOf(const FileList& list) {
  IndexTotals totals;
  for (const ListedFile& file : list.files()) {
    if (file.segment == nullptr || file.IsIndexedAs(IndexedFile::kBinary)) continue;
    ++totals.files;
    totals.bytes += file.stamp.size;
  }
  return totals;
}

}  // namespace nearmiss::workspace

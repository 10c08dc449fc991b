#include "server/workspace/file_changes.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <optional>
#include <utility>

#include "server/base/paths/paths.h"
#include "server/workspace/walk/ignore_stack.h"

namespace nearmiss::workspace {
namespace {

// The fewest places whose walks cover the suspects.
std::set<std::string> PlacesToWalk(const std::set<std::string>& suspects, const std::string& root) {
  std::set<std::string> places;
  for (const std::string& path : suspects) {
    places.emplace(path != root && AffectsIgnoring(base::FileName(path)) ? base::ParentPath(path)
                                                                         : path);
  }
  std::erase_if(places, [&](const std::string& place) {
    for (std::string_view above = place; above.size() > root.size();) {
      above = base::ParentPath(above);
      if (places.contains(std::string(above))) return true;
    }
    return false;
  });
  return places;
}

// Each changed path, with the file unless it is gone.
using Differences = std::map<std::string, std::optional<WalkedFile>>;

void CompareWalk(const FileList& list, const std::string& place, std::vector<WalkedFile> walked,
                 Differences& differences) {
  const auto note_if_gone = [&](const ListedFile& old) {
    if (!std::ranges::binary_search(walked, old.path, {}, &WalkedFile::path))
      differences[old.path] = std::nullopt;
  };
  if (const ListedFile* old = list.Find(place)) note_if_gone(*old);
  const std::string prefix = place.ends_with('/') ? place : place + '/';
  for (auto old = std::ranges::lower_bound(list.files(), prefix, {}, &ListedFile::path);
       old != list.files().end() && old->path.starts_with(prefix); ++old) {
    note_if_gone(*old);
  }
  for (WalkedFile& file : walked) {
    const ListedFile* old = list.Find(file.path);
    if (old == nullptr || old->stamp != file.stamp || old->is_nested != file.is_nested)
      differences[file.path] = file;
  }
}

}  // namespace

FileChanges FindChanges(const FileList& list, const std::set<std::string>& suspects,
                        WalkOptions options) {
  options.as_part_of_root = options.with_stamps = true;
  EnteredFolders entered;
  options.entered = &entered;
  FileChanges changes;
  Differences differences;
  for (const std::string& place : PlacesToWalk(suspects, options.root)) {
    WalkResult walked = Walk(place, options);
    std::ranges::move(walked.problems, std::back_inserter(changes.problems));
    CompareWalk(list, place, std::move(walked.files), differences);
  }
  if (differences.empty()) return changes;

  std::vector<WalkedFile> files;
  auto old = list.files().begin();
  for (const auto& [path, file] : differences) {
    for (; old != list.files().end() && old->path <= path; ++old) {
      if (old->path != path) files.push_back({old->path, old->stamp, old->is_nested});
    }
    if (file) files.push_back(*file);
    changes.paths.push_back(path);
  }
  for (; old != list.files().end(); ++old) files.push_back({old->path, old->stamp, old->is_nested});
  changes.list = FileList(std::move(files), options.root, "");
  for (const std::shared_ptr<const Segment>& segment : list.segments())
    changes.list.Attach(segment);
  return changes;
}

}  // namespace nearmiss::workspace

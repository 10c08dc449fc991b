// The files of a workspace, and what is known of their text.
//
// Walk (`walk`) lists the files, each with a stamp that changes when the file does. A FileList ties
// each file to the Segment (`index`) that knows its present text: its tokens for search, and its
// word counts (`counts`) for spelling. Segments are immutable, and are stored in the cache folder
// (`cache`). An open document has a DocumentIndex (`documents`) instead, which follows its edits. A
// LiveWorkspace watches a folder and keeps its list current. It hands out Snapshots, which never
// change, so a search needs no lock.
#pragma once
#include <memory>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "server/workspace/counts/vocabulary.h"

namespace nearmiss::workspace {

class DocumentIndex;
class FileList;

// An editor's text, which stands in for the file of the same path.
struct Buffer {
  std::string path;
  std::shared_ptr<const std::string> text;
  std::shared_ptr<DocumentIndex> index = nullptr;  // Without one, the text is scanned.
};

// Some files, what is indexed of them, and unsaved text, at one moment. Immutable.
class Snapshot {
 public:
  // `suspects` are paths that may have changed since `files` were listed.
  Snapshot(std::string root, std::shared_ptr<const FileList> files, std::vector<Buffer> buffers,
           std::set<std::string> suspects = {});

  // For a server with no folder. The paths may be any names.
  static std::shared_ptr<const Snapshot> OfBuffers(std::vector<Buffer> buffers);

  // What paths are relative to when they are matched and shown as names; "" for as they are.
  [[nodiscard]] const std::string& root() const { return root_; }
  // Looks at the suspects on disk first, so that it need not wait for the indexer.
  [[nodiscard]] std::shared_ptr<const FileList> Files() const;
  // Sorted by path.
  [[nodiscard]] const std::vector<Buffer>& buffers() const { return buffers_; }

  // The counts of the indexed files, leaving out the one at `path`: join them with that document's
  // DocumentWords.
  [[nodiscard]] std::shared_ptr<const Vocabulary> WordsWithout(std::string_view path) const;

 private:
  std::string root_;
  std::shared_ptr<const FileList> files_;
  std::vector<Buffer> buffers_;
  std::set<std::string> suspects_;
};

struct PathOptions {
  bool honour_ignore_files = true;
  bool use_index = true;
};

// A snapshot of each path of a command line, tied to its workspace's stored index where that pays.
std::vector<std::shared_ptr<const Snapshot>> SnapshotPaths(std::span<const std::string> paths,
                                                           const PathOptions& options,
                                                           std::vector<absl::Status>& problems);

}  // namespace nearmiss::workspace

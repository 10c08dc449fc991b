#pragma once
#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include <set>
#include "server/base/threads/thread_pool.h"
#include "server/engine/editor/open_document.h"
#include "server/workspace/live_workspace.h"

namespace nearmiss::engine {

using Snapshots = std::vector<std::shared_ptr<const workspace::Snapshot>>;

// An editor's folders, each with its index, and the word counts of the repositories that its
// folders and documents are in. It belongs to one thread. Paths are absolute.
class Folders {
 public:
  // Called on that thread.
  struct Listener {
    std::function<void()> on_status;
    // These paths have been indexed. An empty list means the whole workspace.
    std::function<void(const std::vector<std::string>& paths)> on_indexed;
    std::function<void(const std::string& message)> on_problem;
  };

  // `own_thread` runs tasks on the thread that it belongs to. Workspaces are shut down on
  // `background`, since that waits for their threads.
  Folders(base::Executor own_thread, base::Executor background, Listener listener);

  // Adding a folder twice, or removing one that is not there, does nothing.
  void Add(const std::string& root);
  void Remove(const std::string& root);
  // Also ends the counting of repositories.
  void RemoveAll();

  [[nodiscard]] std::vector<std::string> Roots() const;
  // The innermost folder that holds the path; the first one for an empty path. May be null.
  [[nodiscard]] const std::string* RootOf(const std::string& path) const;

  // Returns DocumentVersion::repository. The path is empty for a document that is no file.
  std::string OpenDocumentAt(const std::string& path);
  void CloseDocument(const DocumentVersion& document);
  [[nodiscard]] DocumentCounts CountsFor(const DocumentVersion& document) const;

  // Sizes are summed over the folders. It is indexing while anything is being counted.
  [[nodiscard]] workspace::IndexStatus Status() const;
  // Runs the task now, or as soon as every folder has been indexed once.
  void WhenIndexed(base::Task task);

  void NoteChanged(const std::string& path);

  // All there is to search: the folders with the open documents' text, and the documents outside
  // them.
  Snapshots WithBuffers(std::vector<workspace::Buffer> buffers);

 private:
  struct Workspace {
    // A folder that is added again gets a new id, so that late events from its old index are
    // ignored.
    std::uint64_t id;
    DocumentCounts counts;
    std::string repository = {};  // The root of the repository that it is in, if any.
    bool is_indexed = false;
  };

  Workspace Start(const std::string& root, bool counts_only);
  void OnIndexed(std::uint64_t id, const std::vector<std::string>& paths);
  // Starts counting each repository that a folder or a document is in, unless it is a folder
  // itself. Stops counting those no longer needed, except for a few.
  void UpdateRepositories();
  void ShutDown(Workspace& workspace) const;
  [[nodiscard]] const Workspace* FolderOf(const std::string& path) const;
  void RunWaitingTasks();

  const base::Executor own_thread_;
  const base::Executor background_;
  const Listener listener_;
  std::vector<Workspace> folders_;
  std::vector<Workspace> repositories_;
  std::multiset<std::string> repositories_of_documents_;
  std::uint64_t last_number_ = 0;  // Of ids and versions.
  std::vector<base::Task> waiting_;
};

}  // namespace nearmiss::engine

#pragma once
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "server/lsp/state/documents.h"
#include "server/lsp/state/events.h"
#include "server/lsp/transport/event_loop.h"
#include "server/workspace/live_workspace.h"

namespace nearmiss::lsp {

using Snapshots = std::vector<std::shared_ptr<const Snapshot>>;

// The client's workspace folders and their indexes. For the loop's thread.
class Folders {
 public:
  struct Folder {
    // A folder that is removed and added again has a new one: its old index may yet be heard from.
    std::uint64_t id;
    std::string root;
    std::shared_ptr<LiveWorkspace> index;
    bool is_indexed = false;
    std::uint64_t counts_version = 0;  // No two states of any folders share one.
    // The open documents whose present text the index has been given.
    absl::flat_hash_set<std::string> current_buffers = {};
  };

  // Folders are shut down on `background`, since that waits for their threads.
  Folders(EventLoop& loop, Events& events, Executor background,
          std::function<void(const std::string&)> on_problem);

  // Both take an absolute path, and do nothing the second time.
  void Add(const std::string& root);
  void Remove(const std::string& root);

  [[nodiscard]] std::vector<std::string> Roots() const;
  // The innermost folder that holds the path; the first one for an empty path. May be null.
  [[nodiscard]] const Folder* Of(const std::string& path) const;
  // Summed over the folders.
  [[nodiscard]] IndexStatus Status() const;

  // Runs the task now, or as soon as every folder has been indexed once.
  void WhenIndexed(Task task);

  void NoteChanged(const std::string& path);

  // One for each folder.
  [[nodiscard]] Snapshots Current() const;
  // All there is to search: the folders with every edit so far, and the documents outside them.
  Snapshots WithDocuments(Documents& documents);

 private:
  void OnIndexed(std::uint64_t id, const std::vector<std::string>& paths);
  void RunWaitingTasks();

  EventLoop& loop_;
  Events& events_;
  Executor background_;
  std::function<void(const std::string&)> on_problem_;

  std::vector<Folder> folders_;
  std::uint64_t last_number_ = 0;  // Of ids and versions.
  std::vector<Task> waiting_;
};

}  // namespace nearmiss::lsp

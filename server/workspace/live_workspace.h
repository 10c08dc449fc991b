#pragma once
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <thread>
#include <vector>

#include "absl/status/status.h"
#include "absl/time/time.h"
#include "server/base/base.h"
#include "server/base/platform/platform.h"
#include "server/workspace/snapshot.h"
#include "server/workspace/walk/git_watch.h"

namespace nearmiss::workspace {

class Segment;

struct IndexStatus {
  bool indexing = true;
  std::size_t files = 0;  // Text files in the index, and their bytes.
  std::size_t bytes = 0;
  std::size_t files_done = 0;  // Of those that are being read.
  std::size_t files_total = 0;
};

// Keeps the index of one folder current, on a thread of low priority. Thread-safe, and only the
// calls that say so block. Paths are absolute.
class LiveWorkspace {
 public:
  // Called from the workspace's threads, one at a time. Any may be null.
  struct Listener {
    std::function<void(const IndexStatus&)> on_progress = nullptr;
    // The index changed. `paths` were changed, made or deleted; none are given for the first index.
    std::function<void(const std::vector<std::string>& paths)> on_indexed = nullptr;
    base::OnProblem on_problem = nullptr;
  };
  using MakeWatcher = std::function<std::unique_ptr<base::Watcher>(const base::Watcher::OnChange&)>;

  // Where the watcher fails, the folder is walked every few seconds instead.
  LiveWorkspace(std::string root, Listener listener,
                const MakeWatcher& make_watcher = base::MakeSystemWatcher);
  // Keeps only the word counts, for a repository that is not searched, and stores nothing. It
  // starts from what `stored_counts` returns, which may be null, and else from the index.
  using StoredCounts = std::function<std::shared_ptr<const Segment>()>;
  LiveWorkspace(std::string root, Listener listener, StoredCounts stored_counts);
  ~LiveWorkspace();

  void SetBuffer(Buffer buffer);
  void CloseBuffer(const std::string& path);
  // A folder stands for all that is below it.
  void NoteChanged(const std::string& path);

  // Its files reflect every change that was made before the call and that the watcher can see.
  [[nodiscard]] std::shared_ptr<const Snapshot> Current();
  [[nodiscard]] IndexStatus Status() const;

  // Waits until all files have been indexed once. False at the deadline, or if stopped.
  bool WaitUntilFirstIndexed(std::chrono::steady_clock::time_point deadline,
                             const std::stop_token& stop);

  // Waits until every change made before the call is indexed. False on a timeout.
  bool WaitUntilIdle(absl::Duration timeout);

 private:
  LiveWorkspace(std::string root, Listener listener, const MakeWatcher& make_watcher,
                StoredCounts stored_counts);

  void Run(const std::stop_token& stop);
  // Empty once stopped.
  std::set<std::string> TakeSuspects(const std::stop_token& stop,
                                     std::chrono::steady_clock::duration poll_interval);
  void Update(std::set<std::string> suspects, const std::stop_token& stop);
  void Index(FileList& list, const std::stop_token& stop);
  void Publish(FileList list, bool is_indexed);
  void ReportProgress(std::size_t done, std::size_t total);
  void ReportProblems(const std::vector<absl::Status>& problems);

  const std::string root_;
  const Listener listener_;
  const StoredCounts stored_counts_;  // Null unless only the counts are kept.

  mutable std::mutex mutex_;
  std::condition_variable_any changed_;
  std::shared_ptr<const FileList> files_;  // Written by the workspace's thread alone.
  std::map<std::string, Buffer> buffers_;
  // Paths that may differ from `files_`: those that wait, and those being looked at.
  std::set<std::string> suspects_;
  std::set<std::string> taken_suspects_;
  bool is_busy_ = false;
  bool was_indexed_ = false;
  IndexStatus status_;

  bool is_first_ = true;
  std::atomic<bool> must_poll_ = false;
  bool can_store_ = true;
  bool has_memory_ = true;
  std::set<std::string> reported_problems_;

  GitWatch git_watch_{root_};
  std::unique_ptr<base::Watcher> watcher_;
  std::jthread thread_;
};

}  // namespace nearmiss::workspace

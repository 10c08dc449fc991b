#include "server/workspace/live_workspace.h"

#include <algorithm>
#include <new>
#include <utility>

#include "server/base/paths/paths.h"
#include "server/base/threads/parallel.h"
#include "server/workspace/file_changes.h"
#include "server/workspace/index/index_store.h"
#include "server/workspace/index/indexer.h"

namespace nearmiss::workspace {
namespace {

// Events come in bursts: a save is several, a branch switch thousands.
constexpr std::chrono::milliseconds kBurstTime{15};
constexpr std::chrono::seconds kLeastPollInterval{2};
// Polling takes at most this share of the time.
constexpr int kPollDutyDivisor = 20;

// Whether so much differs from the stored index that an overlay no longer pays.
bool ShouldStore(const FileList& list) {
  constexpr std::uint64_t kMaxOverlayBytes = std::uint64_t{16} << 20;
  if (list.segments().empty()) return true;
  const Segment* oldest = list.segments().front().get();
  std::uint64_t kept_bytes = 0;
  std::uint64_t other_bytes = 0;
  std::size_t kept_files = 0;
  for (const ListedFile& file : list.files()) {
    (file.segment == oldest ? kept_bytes : other_bytes) += file.stamp.size;
    kept_files += file.segment == oldest ? 1 : 0;
  }
  return other_bytes > std::min(kMaxOverlayBytes, kept_bytes / 4) ||
         kept_files < oldest->files().size() / 2;
}

}  // namespace

LiveWorkspace::LiveWorkspace(std::string root, Listener listener, const MakeWatcher& make_watcher)
    : LiveWorkspace(std::move(root), std::move(listener), make_watcher, nullptr) {}

LiveWorkspace::LiveWorkspace(std::string root, Listener listener, StoredCounts stored_counts)
    : LiveWorkspace(std::move(root), std::move(listener), base::MakeSystemWatcher,
                    std::move(stored_counts)) {}

LiveWorkspace::LiveWorkspace(std::string root, Listener listener, const MakeWatcher& make_watcher,
                             StoredCounts stored_counts)
    : root_(std::move(root)),
      listener_(std::move(listener)),
      stored_counts_(std::move(stored_counts)),
      files_(std::make_shared<FileList>()),
      suspects_{root_},
      watcher_(make_watcher([this](const std::string& path) {
        for (const std::string& affected : git_watch_.Affected(path.empty() ? root_ : path))
          NoteChanged(affected);
      })),
      thread_([this](const std::stop_token& stop) { Run(stop); }) {}

LiveWorkspace::~LiveWorkspace() = default;

void LiveWorkspace::SetBuffer(Buffer buffer) {
  const std::lock_guard lock(mutex_);
  Buffer& entry = buffers_[buffer.path];
  entry = std::move(buffer);
}

void LiveWorkspace::CloseBuffer(const std::string& path) {
  const std::lock_guard lock(mutex_);
  buffers_.erase(path);
}

void LiveWorkspace::NoteChanged(const std::string& path) {
  if (!base::IsInside(path, root_)) return;
  const std::lock_guard lock(mutex_);
  if (suspects_.contains(root_)) return;
  suspects_.insert(path);
  if (suspects_.size() > kMaxSuspects) suspects_ = {root_};
  if (suspects_.size() == 1) changed_.notify_all();
}

std::shared_ptr<const Snapshot> LiveWorkspace::Current() {
  if (watcher_ != nullptr) watcher_->Flush();
  const std::lock_guard lock(mutex_);
  std::shared_ptr<const FileList> files = files_;
  if (!files->IsIntact()) {
    files = std::make_shared<FileList>();
    suspects_ = {root_};
    changed_.notify_all();
  }
  std::vector<Buffer> buffers;
  buffers.reserve(buffers_.size());
  for (const auto& [path, buffer] : buffers_) buffers.push_back(buffer);
  std::set<std::string> suspects = suspects_;
  suspects.insert(taken_suspects_.begin(), taken_suspects_.end());
  return std::make_shared<Snapshot>(root_, std::move(files), std::move(buffers),
                                    std::move(suspects));
}

IndexStatus LiveWorkspace::Status() const {
  const std::lock_guard lock(mutex_);
  return status_;
}

bool LiveWorkspace::WaitUntilFirstIndexed(std::chrono::steady_clock::time_point deadline,
                                          const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  return changed_.wait_until(lock, stop, deadline, [&] { return was_indexed_; });
}

bool LiveWorkspace::WaitUntilIdle(absl::Duration timeout) {
  if (watcher_ != nullptr) watcher_->Flush();
  if (must_poll_) NoteChanged(root_);
  std::unique_lock lock(mutex_);
  return changed_.wait_for(lock, absl::ToChronoMilliseconds(timeout),
                           [&] { return suspects_.empty() && !is_busy_; });
}

void LiveWorkspace::Run(const std::stop_token& stop) {
  base::WorkInBackground();
  std::chrono::steady_clock::duration last_update{};
  while (true) {
    const auto interval = std::clamp<std::chrono::steady_clock::duration>(
        kPollDutyDivisor * last_update, kLeastPollInterval, 5 * kLeastPollInterval);
    std::set<std::string> suspects = TakeSuspects(stop, interval);
    if (suspects.empty()) return;
    const auto start = std::chrono::steady_clock::now();
    Update(std::move(suspects), stop);
    base::ReleaseFreedMemory();
    last_update = std::chrono::steady_clock::now() - start;
  }
}

std::set<std::string> LiveWorkspace::TakeSuspects(
    const std::stop_token& stop, std::chrono::steady_clock::duration poll_interval) {
  std::unique_lock lock(mutex_);
  is_busy_ = false;
  taken_suspects_.clear();
  changed_.notify_all();
  const auto has_suspects = [&] { return !suspects_.empty(); };
  if (!must_poll_) {
    changed_.wait(lock, stop, has_suspects);
  } else if (!changed_.wait_for(lock, stop, poll_interval, has_suspects)) {
    suspects_.insert(root_);
  }
  if (!is_first_) changed_.wait_for(lock, stop, kBurstTime, [] { return false; });
  if (stop.stop_requested()) return {};
  is_busy_ = true;
  return taken_suspects_ = std::exchange(suspects_, {});
}

void LiveWorkspace::Update(std::set<std::string> suspects, const std::stop_token& stop) {
  const bool starts_over = std::exchange(is_first_, false) || !files_->IsIntact();
  if (starts_over) suspects = {root_};
  const FileList nothing;
  const auto watch = [this](const std::string& folder) {
    if (watcher_ == nullptr || !watcher_->Watch(folder)) must_poll_ = true;
  };
  if (suspects.contains(root_) || suspects.contains(base::JoinPath(root_, ".git")))
    std::ranges::for_each(git_watch_.Renew(), watch);
  FileChanges changes = FindChanges(starts_over ? nothing : *files_, suspects,
                                    {.root = root_, .on_folder = watch, .stop = stop});
  if (must_poll_) {
    changes.problems.push_back(absl::ResourceExhaustedError(
        root_ +
        ": the system cannot watch every folder, so changes are noticed after some seconds"));
  }
  ReportProblems(changes.problems);
  if (stop.stop_requested() || (changes.paths.empty() && !starts_over)) return;

  FileList& list = changes.list;
  if (starts_over) {
    changes.paths.clear();
    std::shared_ptr<const Segment> stored = stored_counts_ ? stored_counts_() : nullptr;
    if (!stored) stored = OpenIndex(root_).value_or(nullptr);
    if (stored) list.Attach(std::move(stored));
  }
  // Searches scan the changed files until they are indexed.
  Publish(list, /*is_indexed=*/false);
  try {
    if (has_memory_) Index(list, stop);
  } catch (const std::bad_alloc&) {
    has_memory_ = false;
    list = *files_;
    ReportProblems({absl::ResourceExhaustedError(
        root_ + ": out of memory for the index, so files are read for each search")});
  }
  if (stop.stop_requested()) return;
  Publish(std::move(list), /*is_indexed=*/true);
  if (listener_.on_progress) listener_.on_progress(Status());
  if (listener_.on_indexed) listener_.on_indexed(changes.paths);
}

void LiveWorkspace::Index(FileList& list, const std::stop_token& stop) {
  const IndexOptions options{
      .parts = stored_counts_ ? IndexParts::kWordCounts : IndexParts::kAll,
      .progress = [this](std::size_t done, std::size_t total) { ReportProgress(done, total); },
      .stop = stop};
  if (!stored_counts_ && can_store_ && ShouldStore(list)) {
    const IndexOutcome outcome = IndexAndStore(list, root_, options);
    ReportProblems(outcome.problems);
    can_store_ = outcome.is_stored;
    if (can_store_) return;
  }
  ReportProblems(IndexInMemory(list, options).problems);
  MergeOverlays(list, options.parts);
}

void LiveWorkspace::Publish(FileList list, bool is_indexed) {
  const IndexTotals totals = TotalsOf(list);
  std::shared_ptr<const FileList> files = std::make_shared<FileList>(std::move(list));
  const std::lock_guard lock(mutex_);
  files_.swap(files);
  taken_suspects_.clear();
  status_ = {.indexing = !is_indexed, .files = totals.files, .bytes = totals.bytes};
  if (is_indexed && !std::exchange(was_indexed_, true)) changed_.notify_all();
}

void LiveWorkspace::ReportProgress(std::size_t done, std::size_t total) {
  {
    const std::lock_guard lock(mutex_);
    status_.files_done = done;
    status_.files_total = total;
  }
  if (listener_.on_progress && done < total) listener_.on_progress(Status());
}

void LiveWorkspace::ReportProblems(const std::vector<absl::Status>& problems) {
  for (const absl::Status& problem : problems) {
    if (reported_problems_.emplace(problem.message()).second && listener_.on_problem)
      listener_.on_problem(problem);
  }
}

}  // namespace nearmiss::workspace

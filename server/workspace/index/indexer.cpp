#include "server/workspace/index/indexer.h"

#include <algorithm>
#include <chrono>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

#include "server/files/parallel.h"
#include "server/workspace/index/index_store.h"

namespace nearmiss {
namespace {

using std::chrono::nanoseconds;

// Each worker indexes a batch in tables small enough for its cache, and then appends them.
constexpr std::size_t kBatchBytes = std::size_t{4} << 20;
constexpr std::size_t kBatchFiles = 256;

// File times move in ticks. A second write within the tick of the first leaves the stamp as it is,
// so only text that was read after that tick is known by its stamp.
nanoseconds TimeLeftInTick(const FileStamp& stamp, std::chrono::system_clock::time_point read_at) {
  using namespace std::chrono_literals;
  const nanoseconds changed(stamp.changed_ns);
  const nanoseconds tick = changed % 1s == 0s ? nanoseconds(2s) : nanoseconds(12ms);
  const nanoseconds age = read_at.time_since_epoch() - changed;
  return std::chrono::abs(age) < tick ? tick - age : 0ns;
}

absl::StatusOr<TextFile> ReadSettledText(const std::string& path, std::string& text) {
  for (bool has_waited = false;; has_waited = true) {
    const auto read_at = std::chrono::system_clock::now();
    absl::StatusOr<TextFile> file = ReadText(path, text);
    const nanoseconds wait = file.ok() ? TimeLeftInTick(file->stamp, read_at) : nanoseconds(0);
    if (wait.count() == 0) return file;
    if (has_waited) {
      file->stamp = {};  // It keeps changing: no file has this stamp, so it will be scanned.
      return file;
    }
    std::this_thread::sleep_for(wait);
  }
}

std::vector<std::vector<const ListedFile*>> UnindexedBatches(const FileList& list) {
  std::vector<std::vector<const ListedFile*>> batches;
  std::size_t bytes = 0;
  for (const ListedFile& file : list.files()) {
    if (file.segment != nullptr) continue;
    if (batches.empty() || bytes >= kBatchBytes || batches.back().size() == kBatchFiles) {
      batches.emplace_back();
      bytes = 0;
    }
    batches.back().push_back(&file);
    bytes += file.stamp.size;
  }
  return batches;
}

SegmentBuilder ReadUnindexed(const FileList& list, const IndexOptions& options,
                             IndexOutcome& outcome) {
  struct Part {
    SegmentBuilder builder;
    std::vector<absl::Status> problems;
  };
  const std::vector<std::vector<const ListedFile*>> batches = UnindexedBatches(list);
  std::size_t total = 0;
  for (const auto& batch : batches) total += batch.size();

  SegmentBuilder whole;
  std::mutex mutex;
  std::vector<std::optional<Part>> waiting(batches.size());
  std::size_t next = 0;
  std::size_t done = 0;
  std::vector<std::string> texts(WorkerCount());
  ParallelFor(batches.size(), [&](std::size_t worker, std::size_t index) {
    Part part;
    FileIndexer indexer(part.builder, options.parts);
    std::string path;
    for (const ListedFile* listed : batches[index]) {
      if (options.stop.stop_requested()) return;
      const absl::StatusOr<TextFile> file = ReadSettledText(listed->path, texts[worker]);
      if (file.ok()) {
        list.PathFromRoot(*listed, path);
        indexer.Add(path, *file, texts[worker]);
      } else if (!absl::IsNotFound(file.status())) {
        part.problems.push_back(file.status());
      }
    }
    const std::lock_guard lock(mutex);
    waiting[index] = std::move(part);
    for (; next < waiting.size() && waiting[next]; waiting[next++].reset()) {
      whole.Append(waiting[next]->builder);
      const std::vector<absl::Status>& problems = waiting[next]->problems;
      outcome.problems.insert(outcome.problems.end(), problems.begin(), problems.end());
      outcome.files_read += batches[next].size() - problems.size();
      done += batches[next].size();
      if (options.progress) options.progress(done, total);
    }
  });
  return whole;
}

void AttachOrNote(absl::StatusOr<std::shared_ptr<const Segment>> segment, FileList& list,
                  IndexOutcome& outcome) {
  if (segment.ok()) {
    list.Attach(*std::move(segment));
  } else {
    outcome.problems.push_back(segment.status());
  }
}

}  // namespace

IndexOutcome IndexInMemory(FileList& list, const IndexOptions& options) {
  IndexOutcome outcome;
  SegmentBuilder builder = ReadUnindexed(list, options, outcome);
  if (outcome.files_read > 0 && !options.stop.stop_requested()) {
    AttachOrNote(std::move(builder).InMemory(), list, outcome);
  }
  return outcome;
}

IndexOutcome IndexAndStore(FileList& list, const std::string& root, const IndexOptions& options) {
  IndexOutcome outcome;
  SegmentBuilder builder;
  if (list.segments().empty()) {
    builder = ReadUnindexed(list, options, outcome);
  } else {
    const Segment* stored = list.segments().front().get();
    const std::size_t stored_files = stored->files().size();
    outcome = IndexInMemory(list, options);
    const auto is_stored = [&](const ListedFile& file) { return file.segment == stored; };
    const std::size_t unchanged =
        std::count_if(list.files().begin(), list.files().end(), is_stored);
    outcome.is_stored = list.segments().size() == 1 && unchanged == stored_files;
    if (outcome.is_stored || options.stop.stop_requested()) return outcome;
    builder = SegmentBuilder::Merge(list);
  }
  if (options.stop.stop_requested()) return outcome;
  absl::StatusOr<std::shared_ptr<const Segment>> segment = StoreIndex(root, std::move(builder));
  outcome.is_stored = segment.ok();
  AttachOrNote(std::move(segment), list, outcome);
  return outcome;
}

void MergeOverlays(FileList& list) {
  if (list.segments().size() <= 2) return;
  absl::StatusOr<std::shared_ptr<const Segment>> merged = SegmentBuilder::Merge(list, 1).InMemory();
  if (merged.ok()) list.Attach(*std::move(merged));
}

}  // namespace nearmiss

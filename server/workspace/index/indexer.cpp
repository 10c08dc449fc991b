#include "server/workspace/index/indexer.h"

#include <algorithm>
#include <chrono>
#include <optional>
#include <thread>
#include <utility>

#include "server/base/threads/in_order.h"
#include "server/workspace/index/index_store.h"

namespace nearmiss::workspace {
namespace {

using std::chrono::nanoseconds;

// A worker gathers a batch's tokens in tables small enough for its cache, and then they are
// appended. Word counts have no such tables, and smaller batches share the work out more evenly.
constexpr std::size_t kBatchBytes = std::size_t{4} << 20;
constexpr std::size_t kBatchFiles = 256;
constexpr std::size_t kBatchesOfCountsInOne = 16;

// How long until the file system's clock moves past the file's last change. A second write before
// then would leave the stamp the same, so a stamp identifies only text that was read afterwards.
nanoseconds TimeLeftInTick(const base::FileStamp& stamp,
                           std::chrono::system_clock::time_point read_at) {
  using namespace std::chrono_literals;
  const nanoseconds changed(stamp.changed_ns);
  const nanoseconds tick = changed % 1s == 0s ? nanoseconds(2s) : nanoseconds(12ms);
  const nanoseconds age = read_at.time_since_epoch() - changed;
  return std::chrono::abs(age) < tick ? tick - age : 0ns;
}

struct StampedSource {
  absl::StatusOr<syntax::SourceFile> file;
  bool is_settled = true;
};

StampedSource ReadAndSettle(const std::string& path, bool may_wait, std::string& text) {
  for (;; may_wait = false) {
    const auto read_at = std::chrono::system_clock::now();
    absl::StatusOr<syntax::SourceFile> file = syntax::ReadSource(path, text);
    const nanoseconds wait =
        file.ok() ? TimeLeftInTick(file->stored.stamp, read_at) : nanoseconds(0);
    if (wait.count() == 0 || !may_wait) return {std::move(file), wait.count() == 0};
    std::this_thread::sleep_for(wait);
  }
}

using Batch = std::vector<const ListedFile*>;

std::vector<Batch> UnindexedBatches(const FileList& list, IndexParts parts) {
  const std::size_t divisor = parts == IndexParts::kAll ? 1 : kBatchesOfCountsInOne;
  std::vector<Batch> batches;
  std::size_t bytes = 0;
  for (const ListedFile& file : list.files()) {
    if (file.segment != nullptr) continue;
    if (batches.empty() || bytes >= kBatchBytes / divisor ||
        batches.back().size() == kBatchFiles / divisor) {
      batches.emplace_back();
      bytes = 0;
    }
    batches.back().push_back(&file);
    bytes += file.stamp.size;
  }
  return batches;
}

struct IndexedBatch {
  std::optional<SegmentBuilder> builder;
  std::vector<absl::Status> problems;
  std::size_t file_count = 0;
};

// What a worker keeps from one batch to the next.
class BatchReader {
 public:
  BatchReader(const FileList& list, const IndexOptions& options, const SegmentBuilder& whole)
      : list_(list), options_(options), whole_(whole), counter_(whole.word_numbers()) {}

  IndexedBatch Read(std::size_t worker, const Batch& batch) {
    IndexedBatch indexed{whole_.NewPart(), {}, batch.size()};
    FileIndexer indexer(*indexed.builder, counter_, options_.parts);
    for (const ListedFile* listed : batch) {
      if (options_.stop.stop_requested()) break;
      auto [file, is_settled] = ReadAndSettle(listed->path, options_.waits_for_writes, text_);
      if (!file.ok()) {
        if (!absl::IsNotFound(file.status())) indexed.problems.push_back(file.status());
        continue;
      }
      const bool is_counted =
          options_.on_text && options_.on_text(worker, *listed, *file, text_, counter_);
      if (!is_counted && HasCountedWords(*file)) counter_.AddText(text_);
      // The file keeps changing. Give it the empty stamp, which never matches, so searches scan it.
      if (!is_settled && options_.waits_for_writes) file->stored.stamp = {};
      list_.PathFromRoot(*listed, path_);
      indexer.Add(path_, *file, text_, is_settled ? 0 : IndexedFile::kUnsettled);
    }
    return indexed;
  }

 private:
  const FileList& list_;
  const IndexOptions& options_;
  const SegmentBuilder& whole_;
  WordCounter counter_;
  std::string text_;
  std::string path_;
};

SegmentBuilder ReadUnindexed(const FileList& list, const IndexOptions& options,
                             IndexOutcome& outcome) {
  const std::vector<Batch> batches = UnindexedBatches(list, options.parts);
  std::size_t total = 0;
  for (const Batch& batch : batches) total += batch.size();

  SegmentBuilder whole;
  std::vector<std::unique_ptr<BatchReader>> readers(base::WorkerCount());
  std::size_t done = 0;
  base::InOrder<IndexedBatch>(
      batches.size(),
      [&](std::size_t worker, std::size_t index, IndexedBatch& batch) {
        if (!readers[worker]) readers[worker] = std::make_unique<BatchReader>(list, options, whole);
        batch = readers[worker]->Read(worker, batches[index]);
      },
      [&](IndexedBatch& batch) {
        whole.Append(*std::exchange(batch.builder, std::nullopt));
        outcome.problems.insert(outcome.problems.end(), batch.problems.begin(),
                                batch.problems.end());
        outcome.files_read += batch.file_count - batch.problems.size();
        if (options.progress) options.progress(done += batch.file_count, total);
        return !options.stop.stop_requested();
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
    builder = SegmentBuilder::Merge(list, options.parts);
  }
  if (options.stop.stop_requested()) return outcome;
  absl::StatusOr<std::shared_ptr<const Segment>> segment = StoreIndex(root, std::move(builder));
  outcome.is_stored = segment.ok();
  AttachOrNote(std::move(segment), list, outcome);
  return outcome;
}

void MergeOverlays(FileList& list, IndexParts parts) {
  if (list.segments().size() <= 2) return;
  absl::StatusOr<std::shared_ptr<const Segment>> merged =
      SegmentBuilder::Merge(list, parts, 1).InMemory();
  if (merged.ok()) list.Attach(*std::move(merged));
}

}  // namespace nearmiss::workspace

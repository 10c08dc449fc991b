#include "server/search/corpus.h"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "core/text/lines.h"
#include "server/base/files/descriptor.h"
#include "server/base/paths/paths.h"
#include "server/base/threads/parallel.h"

namespace nearmiss::search {
namespace {

// The most that is scanned between two looks at the stop token, a long line aside.
constexpr std::size_t kPassageBytes = std::size_t{64} << 10;

// Where a file is listed twice, a buffer wins, and else the first.
void RemoveRepeats(std::vector<Corpus::File>& files) {
  absl::flat_hash_set<std::string_view> buffers;
  for (const Corpus::File& file : files) {
    if (file.buffer != nullptr) buffers.insert(*file.path);
  }
  absl::flat_hash_set<std::string_view> seen;
  std::erase_if(files, [&](const Corpus::File& file) {
    return (file.buffer == nullptr && buffers.contains(*file.path)) ||
           !seen.insert(*file.path).second;
  });
}

}  // namespace

Corpus::Corpus(std::span<const std::shared_ptr<const workspace::Snapshot>> snapshots,
               std::stop_token stop)
    : stop_(std::move(stop)), scratch_(base::WorkerCount()) {
  std::size_t non_empty = 0;
  for (const std::shared_ptr<const workspace::Snapshot>& snapshot : snapshots) {
    const std::size_t before = files_.size();
    storage_.push_back(snapshot);
    AddFiles(*snapshot);
    non_empty += files_.size() > before ? 1 : 0;
  }
  if (non_empty > 1) RemoveRepeats(files_);

  for (std::uint32_t number = 0; number < files_.size(); ++number) {
    const workspace::ListedFile* listed = files_[number].listed;
    if (listed == nullptr || listed->segment == nullptr) {
      unindexed_.push_back(number);
      continue;
    }
    auto indexed = std::ranges::find(indexed_, listed->segment, &Indexed::segment);
    if (indexed == indexed_.end()) {
      indexed = indexed_.insert(
          indexed,
          {listed->segment, std::vector(listed->segment->files().size(), Indexed::kNotHere)});
    }
    // Two spellings of a path can lead to one indexed file.
    if (indexed->files[listed->number] == Indexed::kNotHere) {
      indexed->files[listed->number] = number;
      indexed->is_in_order &= std::exchange(indexed->last_added, listed->number) <= listed->number;
    } else {
      unindexed_.push_back(number);
    }
  }
}

void Corpus::AddFiles(const workspace::Snapshot& snapshot) {
  const std::shared_ptr<const workspace::FileList> list = snapshot.Files();
  storage_.push_back(list);
  const std::string& root = snapshot.root();
  const std::uint32_t root_length =
      root.empty() || root.ends_with('/') ? root.size() : root.size() + 1;
  const std::vector<workspace::ListedFile>& listed = list->files();
  if (files_.empty()) files_.reserve(listed.size() + snapshot.buffers().size());
  auto next = listed.begin();
  const auto add_files_before = [&](auto end) {
    for (; next != end; ++next) files_.push_back({&next->path, &*next, nullptr, root_length});
  };
  for (const workspace::Buffer& buffer : snapshot.buffers()) {
    add_files_before(std::ranges::lower_bound(next, listed.end(), buffer.path, {},
                                              &workspace::ListedFile::path));
    if (next != listed.end() && next->path == buffer.path) ++next;
    const bool is_inside =
        !root.empty() && buffer.path != root && base::IsInside(buffer.path, root);
    files_.push_back({&buffer.path, nullptr, &buffer, is_inside ? root_length : 0});
  }
  add_files_before(listed.end());
}

void Corpus::ForEachFileWith(const Indexed& indexed, const BlockSet& blocks,
                             absl::FunctionRef<bool(std::size_t, std::uint32_t)> visit) {
  const std::span<const workspace::IndexedFile> files = indexed.segment->files();
  std::atomic<std::size_t> next_block = 0;
  base::ParallelFor(base::WorkerCount(), [&](std::size_t worker, std::size_t) {
    std::size_t from = next_block;
    for (std::size_t block = 0; (block = blocks.Next(from)) != blocks.end();) {
      const auto file =
          std::ranges::upper_bound(files, block, {}, &workspace::IndexedFile::blocks_end);
      if (!next_block.compare_exchange_strong(from, file->blocks_end)) continue;
      const std::uint32_t number = indexed.files[file - files.begin()];
      if (number != Indexed::kNotHere && !visit(worker, number)) return;
      from = next_block;
    }
  });
}

void Corpus::ReadWhole(std::size_t worker, std::uint32_t file, VisitPassage visit) {
  const std::string& path = *files_[file].path;
  const auto visit_all = [&](std::string_view text, const syntax::SourceKind& kind) {
    const std::pair<Span, std::size_t> all{{0, text.size()}, 0};
    VisitText(file, text, kind, {&all, 1}, visit);
  };
  if (const workspace::Buffer* buffer = files_[file].buffer)
    return visit_all(*buffer->text, syntax::ClassifySource(path, *buffer->text));
  const absl::StatusOr<syntax::SourceFile> read = syntax::ReadSource(path, scratch_[worker].text);
  if (!read.ok()) return NoteProblem(file, read.status());
  if (read->has_text) return visit_all(scratch_[worker].text, read->kind);
  if (!read->stored.is_binary) StreamData(worker, file, read->kind, visit);
}

void Corpus::StreamData(std::size_t worker, std::uint32_t file, const syntax::SourceKind& kind,
                        VisitPassage visit) {
  Passage passage{file, !kind.why_generated.empty(), {}, 0, true};
  std::string& buffer = scratch_[worker].text;
  const absl::Status status =
      base::ReadTextInParts(*files_[file].path, buffer, [&](std::string_view lines) {
        passage.text = lines;
        if (!VisitInParts(passage, visit)) return false;
        passage.first_line += CountLineEnds(passage.text);
        return true;
      });
  std::string().swap(buffer);  // It may have grown to hold a vast line.
  if (!status.ok()) NoteProblem(file, status);
}

void Corpus::ReadCandidates(std::size_t worker, std::uint32_t file, const PlanQuery& query,
                            VisitPassage visit) {
  const workspace::Buffer* buffer = files_[file].buffer;
  if (buffer == nullptr || !buffer->index) return ReadWhole(worker, file, visit);
  std::unique_lock lock = buffer->index->LockAt(buffer->text);
  if (!buffer->index->IndexBlocks()) {
    lock.unlock();
    return ReadWhole(worker, file, visit);
  }
  const BlockSet candidates = CandidateBlocks(*buffer->index, query);
  std::vector<std::pair<Span, std::size_t>> stretches;
  Span span;
  std::size_t line = 0;
  for (std::size_t place = 0; place < candidates.end(); ++place) {
    const workspace::DocumentIndex::Block& block = buffer->index->blocks()[place];
    span = {span.end, span.end + block.size};
    if (candidates.Has(place)) stretches.emplace_back(span, line);
    line += block.line_count;
  }
  lock.unlock();
  if (stretches.empty()) return;
  VisitText(file, *buffer->text, syntax::ClassifySource(buffer->path, *buffer->text), stretches,
            visit);
}

void Corpus::VisitText(std::uint32_t file, std::string_view text, const syntax::SourceKind& kind,
                       std::span<const std::pair<Span, std::size_t>> stretches,
                       VisitPassage visit) const {
  syntax::DefinitionFinder finder(*kind.type, text);
  const bool has_definitions =
      kind.why_data.empty() && syntax::MayHoldDefinitions(*files_[file].path, *kind.type);
  for (const auto& [span, first_line] : stretches) {
    Passage passage{file, !kind.why_generated.empty(),        span.In(text), first_line,
                    true, has_definitions ? &finder : nullptr};
    if (!VisitInParts(passage, visit)) return;
  }
}

bool Corpus::VisitInParts(Passage& passage, VisitPassage visit) const {
  for (std::string_view rest = passage.text; !rest.empty();) {
    passage.text = rest.substr(0, SkipLineEnd(rest, FindLineEnd(rest, kPassageBytes)));
    rest.remove_prefix(passage.text.size());
    if (IsStopped() || !visit(passage)) return false;
    if (!rest.empty()) passage.first_line += CountLineEnds(passage.text);
  }
  return true;
}

void Corpus::ReadBlocks(std::size_t worker, std::uint32_t file,
                        absl::FunctionRef<bool(std::size_t)> wanted, VisitPassage visit) {
  const workspace::ListedFile& listed = *files_[file].listed;
  if (listed.IsIndexedAs(workspace::IndexedFile::kRecoded) ||
      listed.IsIndexedAs(workspace::IndexedFile::kLargeData))
    return ReadWhole(worker, file, visit);
  const absl::StatusOr<base::OpenedFile> opened = base::OpenRegularFile(listed.path);
  if (!opened.ok()) return NoteProblem(file, opened.status());
  if (opened->stamp != listed.stamp) return ReadWhole(worker, file, visit);

  const std::span<const workspace::Block> blocks = listed.segment->blocks();
  const std::size_t last = listed.segment->files()[listed.number].blocks_end;
  const auto offset_of = [&](std::size_t block) {
    return block < last ? blocks[block].offset : listed.stamp.size;
  };
  std::string& text = scratch_[worker].text;
  for (std::size_t begin = listed.segment->FirstBlock(listed.number), end = 0;
       begin < last && !IsStopped(); begin = end) {
    end = begin + 1;
    if (!wanted(begin)) continue;
    while (end < last && offset_of(end) - offset_of(begin) < kPassageBytes && wanted(end)) ++end;
    const std::size_t size = offset_of(end) - offset_of(begin);
    if (text.size() < size) text.resize(size);
    const ssize_t got = pread(opened->descriptor.get(), text.data(), size, offset_of(begin));
    if (got < 0) return NoteProblem(file, base::SystemError(listed.path));
    const std::string_view lines(text.data(), got);
    syntax::DefinitionFinder finder(
        syntax::AllFileTypes()[listed.segment->files()[listed.number].type], lines,
        listed.segment->LexStateAt(begin));
    if (!visit({file, listed.IsIndexedAs(workspace::IndexedFile::kGenerated), lines,
                blocks[begin].first_line, false,
                listed.IsIndexedAs(workspace::IndexedFile::kHasDefinitions) ? &finder : nullptr}))
      return;
  }
}

void Corpus::NoteProblem(std::uint32_t file, const absl::Status& status) {
  if (absl::IsNotFound(status)) return;
  const std::lock_guard lock(mutex_);
  problems_.emplace(file, status);
}

std::vector<absl::Status> Corpus::Problems() const {
  std::vector<absl::Status> problems;
  problems.reserve(problems_.size());
  for (const auto& [file, status] : problems_) problems.push_back(status);
  return problems;
}

}  // namespace nearmiss::search

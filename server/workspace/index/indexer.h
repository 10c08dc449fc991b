#pragma once
#include <cstddef>
#include <stop_token>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "server/base/base.h"
#include "server/workspace/index/file_indexer.h"
#include "server/workspace/index/file_list.h"

namespace nearmiss::workspace {

struct IndexOptions {
  IndexParts parts = IndexParts::kAll;
  // Whether to wait a moment for a file that has just been written, rather than mark it unsettled.
  bool waits_for_writes = true;
  // Sees each file that is read, on any thread. Returns whether it has given the text to the
  // counter itself, as it may in order to use the same scan. It must not if HasCountedWords is
  // false.
  std::function<bool(std::size_t worker, const ListedFile&, const syntax::SourceFile&,
                     std::string_view text, WordCounter&)>
      on_text = nullptr;
  base::OnProgress progress = nullptr;
  std::stop_token stop = {};
};

struct IndexOutcome {
  std::size_t files_read = 0;
  bool is_stored = false;
  // Files that could not be read, and an index that could not be stored. The list serves anyway.
  std::vector<absl::Status> problems;
};

// Reads the list's unindexed files on all cores, and attaches a segment of them in memory.
IndexOutcome IndexInMemory(FileList& list, const IndexOptions& options);

// Reads the unindexed files of a list of the whole workspace at `root`, and stores one segment of
// all its files, unless that is what is stored already.
IndexOutcome IndexAndStore(FileList& list, const std::string& root, const IndexOptions& options);

// Joins in memory all segments of the list but the oldest.
void MergeOverlays(FileList& list, IndexParts parts);

}  // namespace nearmiss::workspace

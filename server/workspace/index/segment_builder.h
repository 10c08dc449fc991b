#pragma once
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/index/postings.h"
#include "server/files/file_io.h"
#include "server/workspace/index/file_list.h"
#include "server/workspace/index/segment.h"

namespace nearmiss {

// Gathers the arrays of a Segment.
class SegmentBuilder {
 public:
  // The files that the list has in its segments from `first_segment` on, without reading any again.
  static SegmentBuilder Merge(const FileList& list, std::size_t first_segment = 0);

  // Files must come in the order of their paths.
  void Append(const SegmentBuilder& later);

  absl::Status Write(ByteSink sink) &&;
  absl::StatusOr<std::shared_ptr<const Segment>> InMemory() &&;

 private:
  friend class FileIndexer;

  // Adds the file whose share of the arrays has just been appended.
  void EndFile(std::string_view path, IndexedFile file);

  std::vector<IndexedFile> files_;
  std::string paths_;
  std::vector<Block> blocks_;
  std::string definitions_;
  PostingsBuilder words_{PostingValues::kOneEach};
  PostingsBuilder tokens_{PostingValues::kNone};
};

}  // namespace nearmiss

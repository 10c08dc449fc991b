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
#include "server/workspace/index/tokens.h"

namespace nearmiss {

// A segment of word counts alone is quicker to make, and must not be searched or stored.
enum class IndexParts { kAll, kWordCounts };

// Gathers the arrays of a Segment.
class SegmentBuilder {
 public:
  explicit SegmentBuilder(IndexParts parts = IndexParts::kAll) : parts_(parts) {}

  // The files that the list has in its segments from `first_segment` on, without reading any again.
  static SegmentBuilder Merge(const FileList& list, std::size_t first_segment = 0);

  // Files must come in the order of their paths.
  void AddFile(std::string_view path, const TextFile& file, std::string_view text);
  void Append(const SegmentBuilder& later);

  absl::Status Write(ByteSink sink) &&;
  absl::StatusOr<std::shared_ptr<const Segment>> InMemory() &&;

 private:
  void AddBlocks(std::string_view text);
  void AddDefinitions(std::string_view text);
  WordUsage CountWords(std::string_view text);
  // Adds the file whose share of the arrays has just been appended.
  void EndFile(std::string_view path, IndexedFile file);

  IndexParts parts_;
  std::vector<IndexedFile> files_;
  std::string paths_;
  std::vector<Block> blocks_;
  std::string definitions_;
  PostingsBuilder words_{PostingValues::kOneEach};
  PostingsBuilder tokens_{PostingValues::kNone};

  Tokenizer tokenizer_;
  // By word, for the file at hand.
  struct Uses {
    std::uint32_t count = 0;
    std::uint32_t in_code = 0;
  };
  std::vector<Uses> uses_;
};

}  // namespace nearmiss

#pragma once
#include <string_view>

#include "server/files/file_io.h"
#include "server/workspace/index/segment_builder.h"
#include "server/workspace/index/term_gatherer.h"

namespace nearmiss {

// A segment of word counts alone is quicker to make, and must not be searched or stored.
enum class IndexParts { kAll, kWordCounts };

// Adds files' texts to a segment.
class FileIndexer {
 public:
  FileIndexer(SegmentBuilder& segment, IndexParts parts);

  // Files must come in the order of their paths.
  void Add(std::string_view path, const TextFile& file, std::string_view text);

 private:
  void AddBlocks(std::string_view text, bool has_definitions);

  SegmentBuilder& segment_;
  IndexParts parts_;
  TermGatherer gatherer_;
};

}  // namespace nearmiss

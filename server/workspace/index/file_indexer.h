#pragma once
#include <optional>
#include <string_view>

#include "server/syntax/source_file.h"
#include "server/workspace/counts/word_counter.h"
#include "server/workspace/index/segment_builder.h"
#include "server/workspace/index/token_gatherer.h"

namespace nearmiss::workspace {

// Whether the file's words are counted. Those of data say nothing of how the project spells.
inline bool HasCountedWords(const syntax::SourceFile& file) {
  return file.has_text && file.kind.why_data.empty();
}

// Adds files to a segment.
class FileIndexer {
 public:
  // `counter` numbers its words in the segment's WordNumbers. Both must outlive the indexer.
  FileIndexer(SegmentBuilder& segment, WordCounter& counter, IndexParts parts);

  // Files must come in the order of their paths. The file's words are those that the counter has
  // been given since the last file. `flags` are added to the file's own.
  void Add(std::string_view path, const syntax::SourceFile& file, std::string_view text,
           std::uint16_t flags = 0);

 private:
  void AddBlocks(std::string_view text, const syntax::FileType& type, bool has_definitions);
  void AddBlock(Block block, const syntax::LexState& state);

  SegmentBuilder& segment_;
  WordCounter& counter_;
  std::optional<TokenGatherer> gatherer_;  // Set only for IndexParts::kAll.
};

}  // namespace nearmiss::workspace

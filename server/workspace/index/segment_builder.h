#pragma once
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/index/postings.h"
#include "server/base/files/file_io.h"
#include "server/workspace/counts/word_counter.h"
#include "server/workspace/index/file_list.h"
#include "server/workspace/index/segment.h"

namespace nearmiss::workspace {

// A segment of word counts alone is quicker to make, and must not be searched.
enum class IndexParts { kAll, kWordCounts };

// Gathers the arrays of a Segment.
class SegmentBuilder {
 public:
  // The files that the list has in its segments from `first_segment` on, without reading any again.
  static SegmentBuilder Merge(const FileList& list, IndexParts parts,
                              std::size_t first_segment = 0);

  // An empty builder that shares our word numbers, and so may be appended.
  [[nodiscard]] SegmentBuilder NewPart() const;
  [[nodiscard]] WordNumbers& word_numbers() const { return *word_numbers_; }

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
  std::vector<syntax::LexState> lex_states_;
  std::string word_uses_;
  std::vector<syntax::NameUse> name_uses_;
  std::shared_ptr<WordNumbers> word_numbers_ = std::make_shared<WordNumbers>();
  PostingsBuilder tokens_{PostingValues::kNone};
};

}  // namespace nearmiss::workspace

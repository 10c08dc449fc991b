#include "server/workspace/index/segment_builder.h"

#include <utility>

namespace nearmiss {

SegmentBuilder SegmentBuilder::Merge(const FileList& list, std::size_t first_segment) {
  const auto segments = std::span(list.segments()).subspan(first_segment);
  using Source = PostingsBuilder::Source;
  std::vector<Source> words;
  std::vector<Source> tokens;
  for (const std::shared_ptr<const Segment>& segment : segments) {
    words.push_back({&segment->words(), std::vector(segment->files().size(), Source::kDropped)});
    tokens.push_back({&segment->tokens(), std::vector(segment->blocks().size(), Source::kDropped)});
  }
  SegmentBuilder merged;
  for (const ListedFile& file : list.files()) {
    std::size_t source = 0;
    while (source < segments.size() && segments[source].get() != file.segment) ++source;
    if (source == segments.size()) continue;
    const Segment& segment = *file.segment;
    words[source].new_places[file.number] = merged.files_.size();
    for (std::uint32_t block = segment.FirstBlock(file.number);
         block < segment.files()[file.number].blocks_end; ++block) {
      tokens[source].new_places[block] = merged.blocks_.size();
      merged.blocks_.push_back(segment.blocks()[block]);
    }
    merged.definitions_.append(segment.Definitions(file.number));
    merged.EndFile(segment.Path(file.number), segment.files()[file.number]);
  }
  merged.words_ = PostingsBuilder::Merge(words, PostingValues::kOneEach);
  merged.tokens_ = PostingsBuilder::Merge(tokens, PostingValues::kNone);
  return merged;
}

void SegmentBuilder::EndFile(std::string_view path, IndexedFile file) {
  file.path_end = paths_.append(path).size();
  file.blocks_end = blocks_.size();
  file.definitions_end = definitions_.size();
  files_.push_back(file);
}

void SegmentBuilder::Append(const SegmentBuilder& later) {
  words_.Append(later.words_, files_.size());
  tokens_.Append(later.tokens_, blocks_.size());
  for (IndexedFile file : later.files_) {
    file.path_end += paths_.size();
    file.blocks_end += blocks_.size();
    file.definitions_end += definitions_.size();
    files_.push_back(file);
  }
  paths_.append(later.paths_);
  blocks_.insert(blocks_.end(), later.blocks_.begin(), later.blocks_.end());
  definitions_.append(later.definitions_);
}

absl::Status SegmentBuilder::Write(ByteSink sink) && {
  PackArray(files_, sink);
  PackArray(paths_, sink);
  PackArray(blocks_, sink);
  PackArray(std::exchange(definitions_, {}), sink);
  std::vector<WordUsage> usages(words_.terms().size());
  for (std::uint32_t word = 0; word < usages.size(); ++word) {
    words_.ForEachPosting(
        word, [&](std::uint32_t, std::uint64_t uses) { usages[word] += UnpackWordUses(uses); });
  }
  PackArray(usages, sink);
  absl::Status status = std::move(words_).Write(FlatSuffixTree::Layout::kFastWholeStrings, sink);
  return status.ok() ? std::move(tokens_).Write(FlatSuffixTree::Layout::kCompact, sink) : status;
}

absl::StatusOr<std::shared_ptr<const Segment>> SegmentBuilder::InMemory() && {
  auto bytes = std::make_shared<std::string>();
  absl::Status status =
      std::move(*this).Write([&](std::string_view piece) { bytes->append(piece); });
  if (!status.ok()) return status;
  return Segment::View(*bytes, bytes);
}

}  // namespace nearmiss

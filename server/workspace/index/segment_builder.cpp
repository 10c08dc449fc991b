#include "server/workspace/index/segment_builder.h"

#include <utility>

namespace nearmiss::workspace {

namespace {

// Copies files' lists of word uses from one segment, under the numbers of another.
class WordRenumberer {
 public:
  explicit WordRenumberer(const Segment& source)
      : source_(source), new_numbers_(source.words().tree().size(), kUnnumbered) {}

  void CopyList(std::uint32_t file, TermTable& keys, std::string& out) {
    const std::string_view list = source_.WordUses(file);
    for (const char* at = list.data(); at < list.data() + list.size();) {
      const std::size_t word = ReadVarint(at);
      std::uint32_t& number = new_numbers_[word];
      if (number == kUnnumbered) number = keys.Intern(source_.words().tree().String(word));
      AppendVarint(number, out);
      AppendVarint(ReadVarint(at), out);
    }
  }

 private:
  static constexpr std::uint32_t kUnnumbered = UINT32_MAX;

  const Segment& source_;
  std::vector<std::uint32_t> new_numbers_;
};

}  // namespace

SegmentBuilder SegmentBuilder::Merge(const FileList& list, IndexParts parts,
                                     std::size_t first_segment) {
  const auto segments = std::span(list.segments()).subspan(first_segment);
  using Source = PostingsBuilder::Source;
  std::vector<WordRenumberer> words;
  std::vector<Source> tokens;
  for (const std::shared_ptr<const Segment>& segment : segments) {
    words.emplace_back(*segment);
    if (parts == IndexParts::kWordCounts) continue;
    tokens.push_back({&segment->tokens(), std::vector(segment->blocks().size(), Source::kDropped)});
  }

  SegmentBuilder merged;
  for (const ListedFile& file : list.files()) {
    std::size_t source = 0;
    while (source < segments.size() && segments[source].get() != file.segment) ++source;
    if (source == segments.size()) continue;
    const Segment& segment = *file.segment;
    words[source].CopyList(file.number, merged.word_numbers_->keys, merged.word_uses_);
    const std::span<const syntax::NameUse> names = segment.NameUses(file.number);
    merged.name_uses_.insert(merged.name_uses_.end(), names.begin(), names.end());
    if (parts == IndexParts::kAll) {
      for (std::uint32_t block = segment.FirstBlock(file.number);
           block < segment.files()[file.number].blocks_end; ++block) {
        tokens[source].new_places[block] = merged.blocks_.size();
        merged.blocks_.push_back(segment.blocks()[block]);
        merged.lex_states_.push_back(segment.LexStateAt(block));
      }
      merged.definitions_.append(segment.Definitions(file.number));
    }
    merged.EndFile(segment.Path(file.number), segment.files()[file.number]);
  }
  merged.tokens_ = PostingsBuilder::Merge(tokens, PostingValues::kNone);
  return merged;
}

SegmentBuilder SegmentBuilder::NewPart() const {
  SegmentBuilder part;
  part.word_numbers_ = word_numbers_;
  return part;
}

void SegmentBuilder::EndFile(std::string_view path, IndexedFile file) {
  file.path_end = paths_.append(path).size();
  file.blocks_end = blocks_.size();
  file.definitions_end = definitions_.size();
  file.word_uses_end = word_uses_.size();
  file.name_uses_end = name_uses_.size();
  files_.push_back(file);
}

void SegmentBuilder::Append(const SegmentBuilder& later) {
  tokens_.Append(later.tokens_, blocks_.size());
  for (IndexedFile file : later.files_) {
    file.path_end += paths_.size();
    file.blocks_end += blocks_.size();
    file.definitions_end += definitions_.size();
    file.word_uses_end += word_uses_.size();
    file.name_uses_end += name_uses_.size();
    files_.push_back(file);
  }
  paths_.append(later.paths_);
  blocks_.insert(blocks_.end(), later.blocks_.begin(), later.blocks_.end());
  definitions_.append(later.definitions_);
  lex_states_.insert(lex_states_.end(), later.lex_states_.begin(), later.lex_states_.end());
  word_uses_.append(later.word_uses_);
  name_uses_.insert(name_uses_.end(), later.name_uses_.begin(), later.name_uses_.end());
}

absl::Status SegmentBuilder::Write(ByteSink sink) && {
  PackArray(files_, sink);
  PackArray(paths_, sink);
  PackArray(blocks_, sink);
  PackArray(std::exchange(definitions_, {}), sink);
  PackArray(std::exchange(lex_states_, {}), sink);
  PackArray(std::exchange(name_uses_, {}), sink);
  absl::Status status = WordCounts::Write(word_numbers_->keys, std::exchange(word_uses_, {}), sink);
  return status.ok() ? std::move(tokens_).Write(FlatSuffixTree::Layout::kCompact, sink) : status;
}

absl::StatusOr<std::shared_ptr<const Segment>> SegmentBuilder::InMemory() && {
  auto bytes = std::make_shared<std::string>();
  // Enough for a segment of word counts, so that it is not copied as it grows.
  bytes->reserve(word_uses_.size() + BytesOf(name_uses_).size() + paths_.size() +
                 files_.size() * sizeof(IndexedFile) + 16 * word_numbers_->keys.text_bytes() +
                 64 * word_numbers_->keys.size());
  absl::Status status =
      std::move(*this).Write([&](std::string_view piece) { bytes->append(piece); });
  if (!status.ok()) return status;
  return Segment::View(*bytes, bytes);
}

}  // namespace nearmiss::workspace

#include "server/workspace/index/segment_builder.h"

#include <algorithm>
#include <utility>

#include "core/text/lines.h"
#include "server/workspace/counted_words.h"
#include "server/workspace/generated.h"
#include "server/workspace/index/definition_list.h"
#include "server/workspace/index/definitions.h"

namespace nearmiss {
namespace {

constexpr std::size_t kBlockBytes = 4096;
constexpr std::size_t kMaxTokenBytes = 250;
// Random data has a vocabulary as large as itself. Once a file has brought this many bytes of new
// tokens, and they are a third of its text so far, the rest of it is left to the scan.
constexpr std::size_t kNewTokenAllowance = std::size_t{1} << 19;
// Larger files are data, and say nothing about spelling.
constexpr std::size_t kMaxCountedFileBytes = std::size_t{32} << 20;

}  // namespace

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

void SegmentBuilder::AddFile(std::string_view path, const TextFile& file, std::string_view text) {
  IndexedFile indexed{.stamp = file.stamp, .words = {}};
  if (file.is_binary) {
    indexed.flags = IndexedFile::kBinary;
  } else {
    indexed.words = CountWords(text.size() <= kMaxCountedFileBytes ? text : "");
  }
  if (!file.is_binary && parts_ == IndexParts::kAll) {
    if (!file.encoding.IsUtf8() || file.encoding.has_byte_order_mark)
      indexed.flags |= IndexedFile::kRecoded;
    if (WhyGenerated(path, text)) indexed.flags |= IndexedFile::kGenerated;
    AddBlocks(text);
    if (MayHoldDefinitions(path)) AddDefinitions(text);
  }
  EndFile(path, indexed);
}

void SegmentBuilder::AddBlocks(std::string_view text) {
  const std::size_t old_token_bytes = tokens_.terms().text_bytes();
  std::size_t line = 0;
  for (Span span; span.begin < text.size(); span.begin = span.end) {
    span.end = SkipLineEnd(text, FindLineEnd(text, span.begin + kBlockBytes));
    const std::uint32_t block = blocks_.size();
    blocks_.push_back({static_cast<std::uint32_t>(span.begin), static_cast<std::uint32_t>(line)});
    line += CountLineEnds(span.In(text));
    const std::size_t max_token_bytes =
        old_token_bytes + std::max(kNewTokenAllowance, span.begin / 3);
    tokenizer_.ForEachToken(span.In(text), [&](std::string_view token) {
      const bool fits =
          token.size() <= kMaxTokenBytes && tokens_.terms().text_bytes() < max_token_bytes;
      tokens_.Add(tokens_.Intern(fits ? token : Segment::kUnindexedToken), block);
    });
  }
}

void SegmentBuilder::AddDefinitions(std::string_view text) {
  DefinitionListWriter writer(definitions_);
  std::uint32_t number = 0;
  ForEachLine(text, [&](Span span) {
    const std::string_view line = span.In(text);
    if (const std::optional<Span> name = DefinedName(line)) writer.Add(number, name->In(line));
    ++number;
  });
}

WordUsage SegmentBuilder::CountWords(std::string_view text) {
  std::vector<std::uint32_t> present;
  ForEachCountedWord(text, [&](std::string_view key, bool is_code) {
    const std::uint32_t word = words_.Intern(key);
    if (word >= uses_.size()) uses_.resize(2 * word + 1);
    if (uses_[word].count++ == 0) present.push_back(word);
    uses_[word].in_code += is_code ? 1 : 0;
  });
  WordUsage total{.files = 1};
  for (const std::uint32_t word : present) {
    const Uses uses = std::exchange(uses_[word], {});
    const WordUsage usage{.count = uses.count, .in_code = uses.in_code};
    words_.Add(word, files_.size(), PackWordUses(usage));
    total += usage;
  }
  return total;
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
  const absl::Status status =
      std::move(*this).Write([&](std::string_view piece) { bytes->append(piece); });
  if (!status.ok()) return status;
  return Segment::View(*bytes, bytes);
}

}  // namespace nearmiss

#include "server/workspace/index/file_indexer.h"

#include <utility>

#include "core/text/lines.h"
#include "server/workspace/generated.h"
#include "server/workspace/index/definition_list.h"
#include "server/workspace/index/definitions.h"

namespace nearmiss {
namespace {

constexpr std::size_t kBlockBytes = 4096;

// Returns the number of the line after the block.
std::uint32_t ListDefinitions(std::string_view block, std::uint32_t number,
                              DefinitionListWriter& writer) {
  bool has_unlisted_name = false;
  ForEachLine(block, [&](Span span) {
    const std::string_view line = span.In(block);
    if (const std::optional<Span> name = DefinedName(line)) {
      if (IsAbbreviable(name->In(line))) {
        writer.Add(number, name->In(line));
      } else if (!std::exchange(has_unlisted_name, true)) {
        writer.Add(number, "");
      }
    }
    ++number;
  });
  return number;
}

}  // namespace

FileIndexer::FileIndexer(SegmentBuilder& segment, IndexParts parts)
    : segment_(segment),
      parts_(parts),
      gatherer_(segment.words_, parts == IndexParts::kAll ? &segment.tokens_ : nullptr) {}

void FileIndexer::Add(std::string_view path, const TextFile& file, std::string_view text) {
  IndexedFile indexed{.stamp = file.stamp, .words = {}};
  if (file.is_binary) {
    indexed.flags = IndexedFile::kBinary;
    segment_.EndFile(path, indexed);
    return;
  }
  const bool is_whole = parts_ == IndexParts::kAll;
  if (!file.encoding.IsUtf8() || file.encoding.has_byte_order_mark)
    indexed.flags |= IndexedFile::kRecoded;
  if (is_whole && WhyGenerated(path, text)) indexed.flags |= IndexedFile::kGenerated;
  AddBlocks(text, is_whole && MayHoldDefinitions(path));
  indexed.words = gatherer_.EndFile(segment_.files_.size());
  segment_.EndFile(path, indexed);
}

void FileIndexer::AddBlocks(std::string_view text, bool has_definitions) {
  DefinitionListWriter definitions(segment_.definitions_);
  std::uint32_t line = 0;
  for (Span span; span.begin < text.size(); span.begin = span.end) {
    span.end = SkipLineEnd(text, FindLineEnd(text, span.begin + kBlockBytes));
    const std::string_view block = span.In(text);
    gatherer_.AddBlock(block, segment_.blocks_.size());
    segment_.blocks_.push_back({static_cast<std::uint32_t>(span.begin), line});
    line =
        has_definitions ? ListDefinitions(block, line, definitions) : line + CountLineEnds(block);
  }
}

}  // namespace nearmiss

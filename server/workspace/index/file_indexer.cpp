#include "server/workspace/index/file_indexer.h"

#include <utility>

#include "core/text/lines.h"
#include "server/syntax/names/definitions.h"
#include "server/syntax/origin/data.h"
#include "server/workspace/index/definition_list.h"
#include "server/workspace/index/token_family.h"

namespace nearmiss::workspace {
namespace {

// Returns the number of the line after the block.
std::uint32_t ListDefinitions(std::string_view block, std::uint32_t number,
                              syntax::DefinitionFinder& finder, DefinitionListWriter& writer) {
  bool has_unlisted_name = false;
  ForEachLine(block, [&](Span span) {
    const std::string_view line = span.In(block);
    if (const std::optional<Span> name = finder.NameOn(line)) {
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

FileIndexer::FileIndexer(SegmentBuilder& segment, WordCounter& counter, IndexParts parts)
    : segment_(segment), counter_(counter) {
  if (parts == IndexParts::kAll) gatherer_.emplace(segment.tokens_);
}

void FileIndexer::Add(std::string_view path, const syntax::SourceFile& file, std::string_view text,
                      std::uint16_t flags) {
  const syntax::SourceKind& kind = file.kind;
  const base::Encoding& encoding = file.stored.encoding;
  const bool is_data = !kind.why_data.empty();
  const bool is_large_data = is_data && (!file.has_text || text.size() >= syntax::kLargeData);
  if (file.stored.is_binary) flags |= IndexedFile::kBinary;
  if (!kind.why_generated.empty()) flags |= IndexedFile::kGenerated;
  if (!encoding.IsUtf8() || encoding.has_byte_order_mark) flags |= IndexedFile::kRecoded;
  if (is_large_data) flags |= IndexedFile::kLargeData;
  const bool has_definitions = !is_data && syntax::MayHoldDefinitions(path, *kind.type);
  if (has_definitions) flags |= IndexedFile::kHasDefinitions;

  if (gatherer_ && is_large_data) {
    segment_.tokens_.Add(segment_.tokens_.Intern(kUnindexedToken), segment_.blocks_.size());
    AddBlock({}, {});
  } else if (gatherer_) {
    AddBlocks(text, *kind.type, has_definitions);
  }
  IndexedFile indexed{.stamp = file.stored.stamp,
                      .words = {},
                      .flags = flags,
                      .type = static_cast<std::uint16_t>(syntax::NumberOf(*kind.type))};
  if (!file.stored.is_binary)
    indexed.words = counter_.EndFile(segment_.word_uses_, segment_.name_uses_);
  segment_.EndFile(path, indexed);
}

void FileIndexer::AddBlock(Block block, const syntax::LexState& state) {
  segment_.blocks_.push_back(block);
  segment_.lex_states_.push_back(state);
}

void FileIndexer::AddBlocks(std::string_view text, const syntax::FileType& type,
                            bool has_definitions) {
  syntax::DefinitionFinder finder(type, text);
  DefinitionListWriter definitions(segment_.definitions_);
  std::uint32_t line = 0;
  for (Span span; span.begin < text.size(); span.begin = span.end) {
    span.end = SkipLineEnd(text, FindLineEnd(text, span.begin + kIndexBlockBytes));
    const std::string_view block = span.In(text);
    gatherer_->AddBlock(block, segment_.blocks_.size());
    AddBlock({static_cast<std::uint32_t>(span.begin), line},
             has_definitions ? finder.StateAt(span.begin) : syntax::LexState{});
    line = has_definitions ? ListDefinitions(block, line, finder, definitions)
                           : line + CountLineEnds(block);
  }
  gatherer_->EndFile();
}

}  // namespace nearmiss::workspace

#include "server/lsp/text/text_buffer.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/text/strings.h"
#include "core/text/utf8.h"

namespace nearmiss::lsp {
namespace {

// The first place from `offset` on where a cursor can stand.
std::size_t NextBoundary(std::string_view text, std::size_t offset) {
  while (offset < text.size() && IsContinuationByte(text[offset])) ++offset;
  return text.substr(offset - 1).starts_with("\r\n") ? offset + 1 : offset;
}

}  // namespace

TextBuffer::TextBuffer(std::string_view text, PositionEncoding encoding, std::size_t block_size)
    : encoding_(encoding), block_size_(block_size), blocks_(Cut(text)) {}

std::vector<TextBuffer::Block> TextBuffer::Cut(std::string_view text) const {
  std::vector<Block> blocks;
  do {
    // A block is split only at twice the block size, or each keystroke would add a tiny block.
    const std::size_t size =
        text.size() < 2 * block_size_ ? text.size() : NextBoundary(text, block_size_);
    const std::string_view part = text.substr(0, size);
    blocks.push_back({std::string(part), PositionCursor(part, encoding_).At(size)});
    text.remove_prefix(size);
  } while (!text.empty());
  return blocks;
}

TextBuffer::Place TextBuffer::Find(Position position) const {
  std::size_t block = 0;
  for (; block + 1 < blocks_.size() && position >= blocks_[block].end; ++block) {
    position.line -= blocks_[block].end.line;
    if (position.line == 0) position.character -= blocks_[block].end.character;
  }
  return {block, OffsetOf(blocks_[block].text, position, encoding_)};
}

void TextBuffer::Replace(Range range, std::string_view replacement) {
  Place start = Find(std::min(range.start, range.end));
  const Place end = Find(std::max(range.start, range.end));
  // The edit may bring an LF next to the CR that ends the block before.
  if (start.offset == 0 && start.block > 0 && blocks_[start.block - 1].text.ends_with('\r')) {
    start = {start.block - 1, blocks_[start.block - 1].text.size()};
  }
  std::vector<Block> edited =
      Cut(Concat(std::string_view(blocks_[start.block].text).substr(0, start.offset), replacement,
                 std::string_view(blocks_[end.block].text).substr(end.offset)));
  blocks_[start.block] = std::move(edited.front());
  const auto gap =
      blocks_.erase(blocks_.begin() + start.block + 1, blocks_.begin() + end.block + 1);
  blocks_.insert(gap, std::make_move_iterator(edited.begin() + 1),
                 std::make_move_iterator(edited.end()));
  joined_ = nullptr;
}

std::size_t TextBuffer::size() const {
  std::size_t sum = 0;
  for (const Block& block : blocks_) sum += block.text.size();
  return sum;
}

const std::shared_ptr<const std::string>& TextBuffer::Text() {
  if (joined_) return joined_;
  std::string text;
  // Rounded up, so that the allocator can reuse the memory of the version before last.
  text.reserve((size() / block_size_ + 1) * block_size_);
  for (const Block& block : blocks_) text += block.text;
  joined_ = std::make_shared<const std::string>(std::move(text));
  return joined_;
}

}  // namespace nearmiss::lsp

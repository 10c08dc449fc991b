#pragma once
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "server/lsp/text/positions.h"

namespace nearmiss::lsp {

// The text of an open document. It is kept in blocks, so an edit costs one block however large the
// document or its lines are.
class TextBuffer {
 public:
  TextBuffer(std::string_view text, PositionEncoding encoding, std::size_t block_size = 16384);

  // Positions outside the text mean what they do to OffsetOf.
  void Replace(Range range, std::string_view replacement);

  // In bytes.
  [[nodiscard]] std::size_t size() const;

  // The text as it is now, which later edits leave alone. The first call after an edit copies it.
  const std::shared_ptr<const std::string>& Text();

 private:
  struct Block {
    std::string text;  // No character and no CRLF lies in two blocks.
    Position end;      // Counted from its own start.
  };
  struct Place {
    std::size_t block;
    std::size_t offset;
  };

  [[nodiscard]] std::vector<Block> Cut(std::string_view text) const;
  [[nodiscard]] Place Find(Position position) const;

  PositionEncoding encoding_;
  std::size_t block_size_;
  std::vector<Block> blocks_;  // Never empty.
  std::shared_ptr<const std::string> joined_;
};

}  // namespace nearmiss::lsp

#pragma once
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/text/normalize.h"

namespace nearmiss::cli {

// Leads from the characters of a file's normal form back to the file.
class SourceMap {
 public:
  struct Position {
    std::uint32_t offset = 0;  // In bytes.
    std::uint32_t line = 1;
    std::uint32_t column = 1;
  };

  SourceMap() = default;
  SourceMap(std::string_view source, const NormalText& normal);

  // `character` may be the number of characters. O(log n) time.
  [[nodiscard]] Position PositionOf(std::size_t character) const;

 private:
  // From here to the next anchor, each character takes one byte and one column.
  struct Anchor {
    std::uint32_t character = 0;
    Position position;
  };

  std::vector<Anchor> anchors_;
};

}  // namespace nearmiss::cli

#include "server/cli/repeats/source_map.h"

#include <algorithm>

#include "core/text/lines.h"
#include "core/text/utf8.h"

namespace nearmiss::cli {

SourceMap::SourceMap(std::string_view source, const NormalText& normal) {
  Position position;
  for (std::uint32_t character = 0; character < normal.offsets.size(); ++character) {
    const Position before = position;
    for (std::size_t at = position.offset; at < normal.offsets[character]; position.offset = at) {
      const bool ends_line = IsLineEnd(source[at]) && SkipLineEnd(source, at) == at + 1;
      DecodeNext(source, at);
      position.line += ends_line ? 1 : 0;
      position.column = ends_line ? 1 : position.column + 1;
    }
    if (character == 0 || position.offset != before.offset + 1 || position.line != before.line) {
      anchors_.push_back({character, position});
    }
  }
}

SourceMap::Position SourceMap::PositionOf(std::size_t character) const {
  const auto next =
      std::partition_point(anchors_.begin(), anchors_.end(),
                           [&](const Anchor& anchor) { return anchor.character <= character; });
  const auto& [first, position] = next[-1];
  const std::uint32_t steps = character - first;
  return {position.offset + steps, position.line, position.column + steps};
}

}  // namespace nearmiss::cli

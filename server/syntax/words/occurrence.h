#pragma once
#include <algorithm>
#include <string_view>

#include "core/text/span.h"
#include "server/syntax/types/region.h"

namespace nearmiss::syntax {

// A verdict on a word reads no more than this many bytes to each side of it.
inline constexpr std::size_t kOccurrenceReach = 500;

// One word of a text, as WordSplitter finds it.
struct Occurrence {
  // The bytes within reach of a word, and the part of its line and the word as spans of them.
  struct Window {
    std::string_view text;
    Span line;
    Span word;
  };

  [[nodiscard]] Window Surroundings() const {
    const std::string_view all = text.empty() ? line : text;
    const auto offset = static_cast<std::size_t>(line.data() - all.data());
    const std::size_t begin = offset + span.begin - std::min(offset + span.begin, kOccurrenceReach);
    const std::size_t end = std::min(offset + span.end + kOccurrenceReach, all.size());
    return {Span{begin, end}.In(all),
            {std::max(offset, begin) - begin, std::min(offset + line.size(), end) - begin},
            {offset + span.begin - begin, offset + span.end - begin}};
  }

  // The whole line, without its end. However long it is, only the bytes near the word are read.
  std::string_view line;
  Span span;  // Of the word, in `line`.
  Region region = Region::kProse;
  bool in_compound = false;
  std::string_view text = {};  // Of which `line` is a part. It may be empty if that stands alone.
};

}  // namespace nearmiss::syntax

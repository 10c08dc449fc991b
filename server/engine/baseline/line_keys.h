#pragma once
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/text/span.h"

// How a line is recognised after it has moved. Baselines and SARIF logs store these values, so they
// must stay the same from one release to the next.
namespace nearmiss::engine {

// A hash of the line's letters and digits, and of where others part them. Indenting a line or
// changing its quotes does not change it.
std::uint64_t HashOfLine(std::string_view line);

// The lowest 24 bits of that hash. A new line of a file of 1,000 lines has the key of an old one
// about once in 17,000 times.
using LineKey = std::uint32_t;
inline constexpr int kLineKeyBits = 24;

struct KeyedLine {
  Span span;
  LineKey key;
};

// The lines that have a letter, in order. A notebook's are the lines of its cells, so they do not
// depend on its outputs or on how its JSON is laid out.
std::vector<KeyedLine> KeyedLinesOf(std::string_view path, std::string_view text);

}  // namespace nearmiss::engine

#pragma once
#include <string_view>

#include "core/text/span.h"
#include "server/syntax/types/region.h"

namespace nearmiss::syntax {

// One word of a text, as WordSplitter finds it.
struct Occurrence {
  // The whole line, without its end. However long it is, only the bytes near the word are read.
  std::string_view line;
  Span span;  // Of the word, in `line`.
  Region region = Region::kProse;
  bool in_compound = false;
};

}  // namespace nearmiss::syntax

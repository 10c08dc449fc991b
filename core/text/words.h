#pragma once
#include <cstddef>
#include <optional>
#include <string_view>

#include "core/text/span.h"

namespace nearmiss {

struct Word {
  Span span;
  // Part of a longer name: it touches an underscore, a digit or another hump of camel case.
  bool in_compound = false;
};

// Splits text into words: runs of letters, cut where the case changes. `parseHTTPServer_v2` gives
// parse, HTTP, Server and v. `don't`, `URLs`, combining marks and soft hyphens cut nothing.
class WordSplitter {
 public:
  explicit WordSplitter(std::string_view text) : text_(text) {}

  std::optional<Word> Next();

 private:
  std::string_view text_;
  std::size_t offset_ = 0;
};

}  // namespace nearmiss

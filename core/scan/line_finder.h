#pragma once
#include <string_view>

#include "absl/functional/function_ref.h"
#include "core/text/span.h"

namespace nearmiss {

// The part of a search that differs between algorithms: which lines hold the pattern. Immutable, so
// threads may share one.
class LineFinder {
 public:
  virtual ~LineFinder() = default;

  // Calls `visit` once for each line of the UTF-8 `text` that may hold a substring within the
  // pattern's bound, in order, until it returns false. It may report too much, never too little,
  // and need not heed Pattern::whole_words.
  virtual void ForEachCandidate(std::string_view text,
                                absl::FunctionRef<bool(Span line)> visit) const = 0;
};

}  // namespace nearmiss

#pragma once
#include <span>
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

  // The same, with disjoint windows of each line, in order, counted from its start. In an ASCII
  // line every substring within the bound lies inside one of them.
  using VisitWindows = absl::FunctionRef<bool(Span line, std::span<const Span> windows)>;
  virtual void ForEachCandidateWithWindows(std::string_view text, VisitWindows visit) const {
    ForEachCandidate(text, [&](Span line) {
      const Span whole{0, line.size()};
      return visit(line, {&whole, 1});
    });
  }
};

}  // namespace nearmiss

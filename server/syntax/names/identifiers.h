#pragma once
#include <cstddef>
#include <string_view>

#include "core/text/span.h"

// An identifier is a run of letters, digits and underscores. Scripts without case, such as Chinese,
// have no spaces between words either, so their letters and the others are never in one identifier.
namespace nearmiss::syntax {

// In bytes, to each side of a word.
inline constexpr std::size_t kIdentifierReach = 256;

// Widens a span, which may be empty, to the whole identifier, but by no more than `reach`.
Span IdentifierAround(std::string_view text, Span span, std::size_t reach = kIdentifierReach);

// The first identifier that starts at or after `from`, which is not inside one. Empty at the end.
Span NextIdentifier(std::string_view text, std::size_t from);

// Calls visit(Span) for each identifier that does not start with a digit.
template <typename Visit>
void ForEachIdentifier(std::string_view text, Visit visit) {
  for (Span span; (span = NextIdentifier(text, span.end)).size() > 0;) {
    if (text[span.begin] < '0' || text[span.begin] > '9') visit(span);
  }
}

}  // namespace nearmiss::syntax

#pragma once
#include <cstddef>
#include <string_view>

#include "core/text/span.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"

namespace nearmiss {

// Calls visit(Span) for each run of letters, digits and underscores that starts with no digit.
template <typename Visit>
void ForEachIdentifier(std::string_view text, Visit visit) {
  for (std::size_t at = 0; at < text.size();) {
    Span span{at, at};
    while (at < text.size() && IsIdentifierCharacter(DecodeNext(text, at))) span.end = at;
    if (span.size() > 0 && (text[span.begin] < '0' || text[span.begin] > '9')) visit(span);
  }
}

}  // namespace nearmiss

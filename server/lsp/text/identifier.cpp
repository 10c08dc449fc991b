#include "server/lsp/text/identifier.h"

#include "core/text/unicode.h"
#include "core/text/utf8.h"

namespace nearmiss::lsp {

Span IdentifierAround(std::string_view text, Span span) {
  for (std::size_t at = span.begin; at > 0 && IsIdentifierCharacter(DecodePrevious(text, at));) {
    span.begin = at;
  }
  for (std::size_t at = span.end;
       at < text.size() && IsIdentifierCharacter(DecodeNext(text, at));) {
    span.end = at;
  }
  return span;
}

}  // namespace nearmiss::lsp

#include "server/syntax/names/identifiers.h"

#include "core/text/unicode.h"
#include "core/text/utf8.h"

namespace nearmiss::syntax {
namespace {

enum class Script { kNone, kCased, kCaseless, kEither };

Script ScriptOf(char32_t character) {
  switch (Classify(character)) {
    case CharClass::kOther:
      return character == U'_' ? Script::kCased : Script::kNone;
    case CharClass::kCaseless:
      return Script::kCaseless;
    case CharClass::kMark:
      return Script::kEither;
    default:
      return Script::kCased;
  }
}

// Whether the character continues an identifier in `script`, which it may settle.
bool ContinuesIdentifier(char32_t character, Script& script) {
  const Script own = ScriptOf(character);
  if (own == Script::kNone) return false;
  if (script == Script::kEither) script = own;
  return own == script || own == Script::kEither;
}

}  // namespace

Span IdentifierAround(std::string_view text, Span span, std::size_t reach) {
  Script script = Script::kEither;
  if (std::size_t at = span.begin; span.size() > 0)
    ContinuesIdentifier(DecodeNext(text, at), script);
  Span whole = span;
  for (std::size_t at = span.begin; at > 0 && span.begin - at < reach &&
                                    ContinuesIdentifier(DecodePrevious(text, at), script);) {
    whole.begin = at;
  }
  for (std::size_t at = span.end; at < text.size() && at - span.end < reach &&
                                  ContinuesIdentifier(DecodeNext(text, at), script);) {
    whole.end = at;
  }
  return whole;
}

Span NextIdentifier(std::string_view text, std::size_t from) {
  Span span{from, from};
  Script script = Script::kEither;
  for (std::size_t at = from; at < text.size();) {
    if (ContinuesIdentifier(DecodeNext(text, at), script)) {
      span.end = at;
    } else if (span.size() > 0) {
      break;
    } else {
      span = {at, at};
    }
  }
  return span;
}

}  // namespace nearmiss::syntax

#include "server/syntax/lexing/plain_lines.h"

#include "core/text/byte_bits.h"
#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"
#include "server/syntax/lexing/stops.h"

namespace nearmiss::syntax {

std::size_t PlainSize(const FileType& type, const LexState& state, std::string_view text) {
  const CodeState& code = state.code;
  if (type.family != Family::kCode || state.in_comment_fence || state.in_broken_word ||
      code.IsInHereDocument() || code.is_past_end || code.suspended_count != 0) {
    return 0;
  }
  if (code.delimiter == 0)
    return type.has_bare_words ? 0 : lexing::StopsOf(type).Find(text, 0, false);

  const Delimiter& open = type.delimiters[code.delimiter - 1];
  if (open.region != Region::kComment || (open.traits & ~kNests) != kMultiline) return 0;
  const char closing = open.close.back();
  const char nesting = open.Has(kNests) ? open.open[open.open.size() - open.close.size()] : closing;
  // A backtick starts a sample, a hyphen may break a word, and the last two start escapes.
  return FindByte(text, 0, [=](std::uint8_t byte) {
    const auto is = [=](char stop) {
      return static_cast<int>(byte == static_cast<std::uint8_t>(stop));
    };
    return (is(closing) | is(nesting) | is('`') | is('-') | is('\\') | is('%')) != 0;
  });
}

void PassPlainLines(const FileType& type, std::string_view lines, LexState& state) {
  if (state.code.delimiter != 0) return;
  const std::size_t end =
      base::ascii::SkipBackWhile(lines, lines.size(), base::ascii::OneOf(" \t\r\n"));
  if (end > 0) lexing::PassCode(lines.substr(0, end), type, state.code);
}

}  // namespace nearmiss::syntax

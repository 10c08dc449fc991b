// BibTeX. The values of fields that hold sentences are strings, since they mostly quote another
// work. Keys, names and abbreviations are in no piece. LexState::count is the number of open
// braces.
#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"

namespace nearmiss::syntax::lexing {
namespace {

// LexState::flags.
enum BibtexFlag : std::uint8_t { kFieldHasText = 1, kInQuotedValue = 2 };

// An entry's own brace is open around every value.
bool IsInBibtexValue(const LexState& state) {
  return state.count > 1 || (state.flags & kInQuotedValue) != 0;
}

// A value is LaTeX, with its commands, accents and mathematics.
void EmitBibtexValue(const Line& line, Span value) {
  if ((line.state.flags & kFieldHasText) == 0) return;
  LexState state;
  std::vector<Piece> pieces;
  LexLatex({value.In(line.text), state, pieces});
  for (const Piece& piece : pieces)
    line.Emit(value.begin + piece.span.begin, value.begin + piece.span.end, Region::kString);
}

std::uint16_t FlagsOfField(std::string_view before_sign) {
  const std::string_view text = before_sign.substr(
      0, base::ascii::SkipBackWhile(before_sign, before_sign.size(), base::ascii::IsBlank));
  const std::string_view name =
      text.substr(base::ascii::SkipBackWhile(text, text.size(), base::ascii::IsName));
  return base::ascii::IsListed(name,
                               "abstract addendum annotation annote booktitle comment description "
                               "long name note subtitle text title")
             ? kFieldHasText
             : 0;
}

}  // namespace

void LexBibtex(const Line& line) {
  const std::string_view text = line.text;
  LexState& state = line.state;
  // A new entry, so that an unmatched brace affects only its own.
  if (text.starts_with('@')) state = {};
  std::size_t value = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    const bool was_in_value = IsInBibtexValue(state);
    if (byte == '%' && !was_in_value) return line.Emit(at + 1, text.size(), Region::kComment);
    if (byte == '=' && !was_in_value) state.flags = FlagsOfField(text.substr(0, at));
    if (byte == '"' && state.count == 1) state.flags ^= kInQuotedValue;
    if (byte == '{') ++state.count;
    if (byte == '}' && state.count > 0) --state.count;
    if (!was_in_value) value = at + 1;
    if (was_in_value && !IsInBibtexValue(state)) EmitBibtexValue(line, {value, at});
    if (byte == '\\') ++at;
  }
  if (IsInBibtexValue(state)) EmitBibtexValue(line, {value, text.size()});
}

}  // namespace nearmiss::syntax::lexing

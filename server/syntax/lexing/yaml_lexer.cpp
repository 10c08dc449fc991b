// Keys are code and values are strings. LexState::count is the indent of the key of a block scalar,
// and `marker` the quote of a scalar that is still open.
#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"

namespace nearmiss::syntax::lexing {
namespace {

constexpr std::uint8_t kInBlockScalar = 1;

bool EndsIndicator(std::string_view text, std::size_t at) {
  return at >= text.size() || base::ascii::IsBlank(text[at]);
}

// Reads from inside a quoted scalar to past its end.
std::size_t ReadQuotedScalar(const Line& line, std::size_t begin) {
  const char quote = line.state.marker;
  for (std::size_t at = begin; at < line.text.size(); ++at) {
    if (quote == '"' ? line.text[at] == '\\' : base::ascii::HasAt(line.text, at, "''")) {
      ++at;
    } else if (line.text[at] == quote) {
      line.Emit(begin, at, Region::kString);
      line.state.marker = 0;
      return at + 1;
    }
  }
  line.Emit(begin, line.text.size(), Region::kString);
  return line.text.size();
}

std::size_t ReadPlainScalar(const Line& line, std::size_t begin, bool in_flow) {
  const std::string_view text = line.text;
  std::size_t at = begin;
  for (; at < text.size(); ++at) {
    if (text[at] == ':' && EndsIndicator(text, at + 1)) {
      line.Emit(begin, at, Region::kCode);
      return at + 1;
    }
    if (text[at] == '#' && base::ascii::IsBlank(base::ascii::At(text, at - 1))) break;
    if (in_flow && base::ascii::IsOneOf(text[at], ",]}")) break;
  }
  line.Emit(begin, at, Region::kString);
  return at;
}

}  // namespace

void LexYaml(const Line& line) {
  const std::string_view text = line.text;
  LexState& state = line.state;
  if (state.mode == kInBlockScalar) {
    if (IndentOf(text) > state.count || base::ascii::TrimBlanks(text).empty()) {
      return line.Emit(0, text.size(), Region::kString);
    }
    state.mode = state.count = 0;
  }
  std::uint16_t key_column = IndentOf(text);
  bool in_flow = false;
  std::size_t at = state.marker != 0 ? ReadQuotedScalar(line, 0) : 0;
  while ((at = base::ascii::SkipWhile(text, at, base::ascii::IsBlank)) < text.size()) {
    const char byte = text[at];
    if (byte == '#') return line.Emit(at + 1, text.size(), Region::kComment);
    if (byte == '"' || byte == '\'') {
      state.marker = byte;
      at = ReadQuotedScalar(line, at + 1);
    } else if (base::ascii::IsOneOf(byte, "[]{},") ||
               (base::ascii::IsOneOf(byte, "-?:") && EndsIndicator(text, at + 1))) {
      in_flow = in_flow || byte == '[' || byte == '{';
      ++at;
    } else if (base::ascii::IsOneOf(byte, "&*!")) {  // An anchor, an alias or a tag.
      const std::size_t end = base::ascii::SkipUntil(text, at, base::ascii::IsBlank);
      line.Emit(at + 1, end, Region::kCode);
      at = end;
    } else if (byte == '|' || byte == '>') {
      state.mode = kInBlockScalar;
      state.count = key_column;
      at = base::ascii::SkipWhile(text, at + 1, base::ascii::OneOf("+-123456789"));
    } else {
      if (line.pieces.empty()) key_column = static_cast<std::uint16_t>(at);
      at = ReadPlainScalar(line, at, in_flow);
    }
  }
}

}  // namespace nearmiss::syntax::lexing

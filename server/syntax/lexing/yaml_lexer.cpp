// Keys are code and values are strings. In CodeState, `delimiter` is the kind of scalar that is
// open, `tag` the least indent of its further lines, `closing` its quote, and `nesting` counts
// brackets.
#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"

namespace nearmiss::syntax::lexing {
namespace {

enum YamlScalar : std::uint8_t { kNoScalar, kBlockScalar, kPlainScalar };

bool EndsIndicator(std::string_view text, std::size_t at) {
  return at >= text.size() || base::ascii::IsBlank(text[at]);
}

// Reads from inside a quoted scalar to past its end.
std::size_t ReadQuotedScalar(const Line& line, std::size_t begin) {
  const char quote = line.state.code.closing;
  for (std::size_t at = begin; at < line.text.size(); ++at) {
    if (quote == '"' ? line.text[at] == '\\' : base::ascii::HasAt(line.text, at, "''")) {
      ++at;
    } else if (line.text[at] == quote) {
      line.Emit(begin, at, Region::kString);
      line.state.code.closing = 0;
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

// Reads keys, values and a comment from `at` on.
void ReadNodes(const Line& line, std::size_t at) {
  const std::string_view text = line.text;
  CodeState& state = line.state.code;
  // A scalar's further lines are indented more than its key or dash. With neither, as far as it is.
  std::uint16_t least_indent = IndentOf(text);
  const auto belongs_to = [&](std::size_t column) {
    least_indent = static_cast<std::uint16_t>(column + 1);
  };
  while ((at = base::ascii::SkipWhile(text, at, base::ascii::IsBlank)) < text.size()) {
    const std::size_t begin = at;
    const char byte = text[at];
    if (byte == '#') return line.Emit(at + 1, text.size(), Region::kComment);
    if (byte == '"' || byte == '\'') {
      state.closing = byte;
      at = ReadQuotedScalar(line, at + 1);
      if (base::ascii::At(text, at) == ':') {
        belongs_to(begin);
        ++at;
      }
    } else if (base::ascii::IsOneOf(byte, "[]{},")) {
      if (byte == '[' || byte == '{') Increment(state.nesting);
      if ((byte == ']' || byte == '}') && state.nesting > 0) --state.nesting;
      ++at;
    } else if (base::ascii::IsOneOf(byte, "-?:") && EndsIndicator(text, at + 1)) {
      if (line.pieces.empty()) belongs_to(at);
      ++at;
    } else if (at == 0 && text.starts_with("---")) {
      at = 3;
    } else if (base::ascii::IsOneOf(byte, "&*!")) {  // An anchor, an alias or a tag.
      at = base::ascii::SkipUntil(text, at, [](char each) {
        return base::ascii::IsBlank(each) || base::ascii::IsOneOf(each, ",]}");
      });
      line.Emit(begin + 1, at, Region::kCode);
    } else if ((byte == '|' || byte == '>') && state.nesting == 0) {
      state.delimiter = kBlockScalar;
      state.tag = least_indent;
      at = base::ascii::SkipWhile(text, at + 1, base::ascii::OneOf("+-123456789"));
    } else {
      const bool is_first = line.pieces.empty();
      at = ReadPlainScalar(line, at, state.nesting > 0);
      if (text[at - 1] == ':') {
        if (is_first) belongs_to(begin);
      } else if (at == text.size() && state.nesting == 0 && least_indent > 0) {
        state.delimiter = kPlainScalar;
        state.tag = least_indent;
      }
    }
  }
}

}  // namespace

bool ContinuesYamlScalar(const CodeState& state, std::string_view text) {
  if (state.delimiter == kNoScalar) return state.closing != 0;
  const std::string_view content = base::ascii::TrimBlanks(text);
  if (content.empty()) return true;
  if (IndentOf(text) < state.tag || text.starts_with("---")) return false;
  // A plain scalar can hold neither a comment nor a key.
  const bool has_key = content.ends_with(':') || content.find(": ") != std::string_view::npos;
  return state.delimiter == kBlockScalar || (!has_key && !content.starts_with('#'));
}

void LexYaml(const Line& line) {
  const std::string_view text = line.text;
  CodeState& state = line.state.code;
  if (!ContinuesYamlScalar(state, text)) {
    state.tag = state.delimiter = kNoScalar;
    // A template may leave a bracket open, so a key in the first column closes all.
    if (base::ascii::IsAlpha(base::ascii::At(text, 0))) state.nesting = 0;
    return ReadNodes(line, 0);
  }
  if (state.delimiter == kBlockScalar) return line.Emit(0, text.size(), Region::kString);
  ReadNodes(line, state.closing != 0 ? ReadQuotedScalar(line, 0) : ReadPlainScalar(line, 0, false));
}

}  // namespace nearmiss::syntax::lexing

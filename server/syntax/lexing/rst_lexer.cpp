// reStructuredText. LexState::count is the indent that the lines of the open block must exceed.
#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"

namespace nearmiss::syntax::lexing {
namespace {

// LexState::mode.
enum RstBlock : std::uint8_t { kNoBlock, kLiteralBlock, kCommentBlock, kBlockOfPaths, kDoctest };

// LexState::flags.
enum RstFlag : std::uint8_t { kInInlineLiteral = 1, kAfterDirective = 2 };

// Reads `text`_, `text <target>`_ or :role:`name` from its opening backtick.
std::size_t ReadInterpreted(const Line& line, std::size_t open) {
  const std::string_view text = line.text;
  const std::size_t close = base::ascii::FindOrEnd(text, open + 1, "`");
  const std::size_t target = base::ascii::FindOrEnd(text.substr(0, close), open, "<");
  // With a <target>, the words are prose. Without one they are the target's name, so code.
  if (target < close) {
    line.Emit(open + 1, target, Region::kProse);
  } else {
    line.EmitSample(open + 1, close);
  }
  return base::ascii::SkipRun(text, close + 1, '_');
}

bool StartsInterpreted(std::string_view text, std::size_t backtick) {
  const char next = base::ascii::At(text, backtick + 1);
  const bool follows_space = backtick == 0 || base::ascii::IsOneOf(text[backtick - 1], " \t(");
  return base::ascii::IsAlnum(next) || (follows_space && next != 0 && !base::ascii::IsBlank(next));
}

void ReadRstInline(const Line& line, std::size_t at) {
  const std::string_view text = line.text;
  while (at < text.size()) {
    if ((line.state.flags & kInInlineLiteral) != 0) {
      const std::size_t close = base::ascii::FindOrEnd(text, at, "``");
      line.EmitSample(at, close);
      if (close < text.size()) line.state.flags = 0;
      at = close + 2;
      continue;
    }
    const std::size_t open = base::ascii::FindOrEnd(text, at, "`");
    const bool has_role = open < text.size() && base::ascii::At(text, open - 1) == ':';
    const auto is_role = [](char byte) { return base::ascii::IsName(byte) || byte == ':'; };
    line.Emit(at, has_role ? base::ascii::SkipBackWhile(text, open, is_role) : open,
              Region::kProse);
    if (open == text.size()) return;
    if (base::ascii::HasAt(text, open, "``")) {
      line.state.flags = kInInlineLiteral;
      at = open + 2;
    } else if (has_role || StartsInterpreted(text, open)) {
      at = ReadInterpreted(line, open);
    } else {  // The end of a link that began on the line before.
      at = open + 1;
    }
  }
}

// Reads what follows "..": a target, a footnote, a directive or a comment.
void ReadExplicitMarkup(const Line& line, std::size_t at) {
  const std::string_view text = line.text;
  LexState& state = line.state;
  if (base::ascii::At(text, at) == '|') state.flags = kAfterDirective;
  if (base::ascii::IsOneOf(base::ascii::At(text, at), "_|")) return;
  if (base::ascii::At(text, at) == '[')
    return ReadRstInline(line, base::ascii::FindOrEnd(text, at, "]"));
  const std::size_t colons = base::ascii::FindOrEnd(text, at, "::");
  const std::string_view name = base::ascii::TrimBlanks(Span{at, colons}.In(text));
  if (colons == text.size() || name.find(' ') != std::string_view::npos) {
    state.mode = kCommentBlock;
    return line.Emit(at, text.size(), Region::kComment);
  }
  const std::size_t end = colons + 2;
  state.flags = kAfterDirective;
  if (name.find("code") != std::string_view::npos ||
      base::ascii::IsListed(name,
                            "parsed-literal math raw doctest testoutput testsetup testcleanup "
                            "ipython jupyter-execute plot prompt console productionlist graphviz "
                            "digraph graph mermaid uml kernel-render autosummary")) {
    state.mode = kLiteralBlock;
    state.guest = GuestWithId(base::ascii::TrimBlanks(text.substr(end)));
  } else if (base::ascii::IsListed(name, "toctree include literalinclude image")) {
    state.mode = kBlockOfPaths;
  } else if (base::ascii::IsListed(name,
                                   "note warning tip hint important caution attention danger error "
                                   "admonition topic rubric sidebar seealso todo table contents")) {
    ReadRstInline(line, end);
  } else {
    line.EmitSample(end, text.size());
  }
  if (state.mode == kNoBlock) state.count = 0;
}

}  // namespace

void LexRestructuredText(const Line& line) {
  const std::string_view text = line.text;
  LexState& state = line.state;
  const std::size_t start = base::ascii::SkipWhile(text, 0, base::ascii::IsBlank);
  if (start == text.size()) {
    state.flags = 0;
    if (state.mode == kDoctest) state.mode = kNoBlock;
    return;
  }
  if (state.flags == kAfterDirective) {
    if (text[start] == ':' && start > 0) {  // One of its options.
      return line.EmitSample(base::ascii::SkipUntil(text, start, base::ascii::IsBlank),
                             text.size());
    }
    state.flags = 0;
  }
  if (state.mode == kDoctest) return line.EmitSample(start, text.size());
  const std::uint16_t indent = IndentOf(text);
  if (state.mode != kNoBlock && indent > state.count) {
    if (state.mode == kLiteralBlock) LexSample(line);
    if (state.mode == kCommentBlock) line.Emit(start, text.size(), Region::kComment);
    return;
  }
  state = {.code = {}, .flags = state.flags, .in_broken_word = state.in_broken_word};
  if (base::ascii::HasAt(text, start, ".. ") || text.substr(start) == "..") {
    state.count = indent;
    return ReadExplicitMarkup(line, base::ascii::SkipWhile(text, start + 2, base::ascii::IsBlank));
  }
  if (base::ascii::HasAt(text, start, ">>> ")) {
    state.mode = kDoctest;
    return line.EmitSample(start, text.size());
  }
  ReadRstInline(line, start);
  if (base::ascii::TrimBlanks(text).ends_with("::")) {
    // The rest of a list item is indented, but not literal.
    const std::size_t marker =
        base::ascii::SkipWhile(text, start, base::ascii::OneOf("-*+#.)0123456789"));
    const std::size_t content = base::ascii::SkipWhile(text, marker, base::ascii::IsBlank);
    state.mode = kLiteralBlock;
    state.count = static_cast<std::uint16_t>(indent + (content > marker ? content - start : 0));
  }
}

}  // namespace nearmiss::syntax::lexing

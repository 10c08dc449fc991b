#include <algorithm>

#include "server/base/ascii.h"
#include "server/syntax/lexing/markup.h"

namespace nearmiss::syntax::lexing {
namespace {

constexpr std::size_t kCodeIndent = 4;

std::uint8_t Column(std::size_t column) {
  return static_cast<std::uint8_t>(std::min<std::size_t>(column, UINT8_MAX));
}

// The indent of what starts at `start`, after the marks of any block quotes.
std::size_t IndentInQuote(std::string_view text, std::size_t start) {
  const std::size_t quote = text.substr(0, start).rfind('>');
  if (quote == std::string_view::npos) return IndentOf(text);
  const std::size_t inside = quote + (base::ascii::At(text, quote + 1) == ' ' ? 2 : 1);
  return std::max(IndentOf(text), IndentOf(text.substr(inside)));
}

// `$$` or `\begin{align}`, unless the line also closes it.
bool OpensFormula(std::string_view text) {
  if (text.starts_with("\\begin{")) return text.find("\\end{") == std::string_view::npos;
  return text.starts_with("$$") && text.find('$', 2) == std::string_view::npos;
}

bool OpenFence(const Line& line, std::size_t at) {
  const std::string_view text = line.text;
  const char marker = base::ascii::At(text, at);
  const std::size_t end = base::ascii::SkipRun(text, at, marker);
  const bool is_formula = OpensFormula(text.substr(at));
  if (!is_formula && (!base::ascii::IsOneOf(marker, "`~") || end - at < 3)) return false;
  if (text.find('`', end) != std::string_view::npos) return false;
  const std::size_t id = base::ascii::SkipWhile(text, end, base::ascii::OneOf(" \t{."));
  const std::size_t id_end = base::ascii::SkipUntil(text, id, base::ascii::OneOf(" \t,{}:"));
  BackToContent(line.state);
  line.state.mode = kFence;
  line.state.marker = marker;
  line.state.fence_column = Column(at);
  line.state.count = static_cast<std::uint16_t>(end - at);
  if (!is_formula) line.state.guest = GuestWithId(Span{id, id_end}.In(text));
  return true;
}

void ReadFencedLine(const Line& line, std::size_t start) {
  LexState& state = line.state;
  const std::size_t end = base::ascii::SkipRun(line.text, start, state.marker);
  // A fence that is indented further belongs to the sample.
  const bool closes = end - start >= state.count && start < state.fence_column + kCodeIndent &&
                      base::ascii::TrimBlanks(line.text.substr(end)).empty();
  const bool ends_formula = (state.marker == '$' && line.text.find("$$") != line.text.npos) ||
                            (state.marker == '\\' && line.text.find("\\end{") != line.text.npos);
  if (!closes && !ends_formula) return LexSample(line);
  BackToContent(state);
  SetFlag(state, kInParagraph, false);
}

void ReadFrontMatter(const Line& line) {
  const bool is_toml = line.state.marker == '+';
  if (line.text.starts_with(is_toml ? "+++" : "---") || line.text == "...")
    return BackToContent(line.state);
  if (!is_toml) return LexYaml(line);
  LexCode(line, {0, line.text.size()}, *FileTypeWithId("toml"));
}

// It ends at a blank line, unless something is still open.
void ReadModule(const Line& line) {
  LexState& state = line.state;
  LexCode(line, {0, line.text.size()}, *FileTypeWithId("javascript"));
  for (const Piece& piece : line.pieces) {
    if (piece.region == Region::kCode)
      state.count =
          static_cast<std::uint8_t>(state.count + BracketBalance(piece.span.In(line.text)));
  }
  if (state.count == 0 && state.code.delimiter == 0 && base::ascii::TrimBlanks(line.text).empty())
    BackToContent(state);
}

// A heading, its underline or a rule: the next line starts a new block.
bool EndsBlock(std::string_view content) {
  return content.starts_with('#') || content.find_first_not_of("=- ") == std::string_view::npos;
}

// Past "[label]: target" if the line starts so, else 0.
std::size_t SkipLinkDefinition(std::string_view text, std::size_t start) {
  if (text[start] != '[' || base::ascii::At(text, start + 1) == '^') return 0;
  const std::size_t label_end = base::ascii::FindOrEnd(text, start, "]");
  if (!base::ascii::HasAt(text, label_end, "]:")) return 0;
  return base::ascii::SkipUntil(text,
                                base::ascii::SkipWhile(text, label_end + 2, base::ascii::IsBlank),
                                base::ascii::IsBlank);
}

}  // namespace

std::size_t SkipListMarker(std::string_view text, std::size_t start) {
  const std::size_t last = base::ascii::SkipWhile(text, start, base::ascii::IsDigit);
  const bool is_marker =
      base::ascii::IsOneOf(base::ascii::At(text, last), last > start ? ".)" : "-*+");
  if (!is_marker || !base::ascii::IsBlank(base::ascii::At(text, last + 1))) return start;
  return base::ascii::SkipWhile(text, last + 1, base::ascii::IsBlank);
}

bool StartsModule(std::string_view text, const FileType& type) {
  if (type.dialect == Dialect::kMarkupWithCode)
    return text.starts_with("import ") || text.starts_with("export ");
  // Some sites read plain Markdown as MDX.
  return text.starts_with("import ") && (text.find(" from '") != std::string_view::npos ||
                                         text.find(" from \"") != std::string_view::npos);
}

std::size_t ReadMarkdownBlock(const Line& line, const FileType& type) {
  const std::string_view text = line.text;
  LexState& state = line.state;
  if (const std::string_view first = base::ascii::TrimBlanks(text);
      state.mode == kStart && (first == "---" || first == "+++")) {
    state.mode = kFrontMatter;
    state.marker = first.front();
    return text.size();
  }
  if (state.mode == kStart) state.mode = kContent;
  if (state.mode == kContent && !Has(state, kInParagraph) && StartsModule(text, type))
    state.mode = kModule;
  const std::size_t start = base::ascii::SkipWhile(text, 0, base::ascii::OneOf(" \t>"));
  switch (state.mode) {
    case kFrontMatter:
      ReadFrontMatter(line);
      return text.size();
    case kFence:
      ReadFencedLine(line, start);
      return text.size();
    case kModule:
      ReadModule(line);
      return text.size();
    case kMarkupComment:
    case kScript:
    case kExpression:
      return 0;
    default:
      break;
  }
  if (start == text.size()) {
    if (state.mode == kTag && text.find('>') != std::string_view::npos) return 0;
    // A blank line ends inline markup, so an unmatched backtick or bracket affects one paragraph.
    BackToContent(state);
    SetFlag(state, kInParagraph, false);
    return text.size();
  }
  const std::size_t content = SkipListMarker(text, start);
  const std::size_t indent = IndentInQuote(text, start);
  const bool starts_block = !Has(state, kInParagraph);
  const bool is_code = starts_block && indent >= state.item_column + kCodeIndent &&
                       type.dialect != Dialect::kMarkupWithCode && !Has(state, kInPre);
  if (content > start && !is_code) {
    BackToContent(state);
    state.item_column = Column(indent + content - start);
  } else if (starts_block) {
    state.item_column = std::min(state.item_column, Column(indent));
  }
  if (OpenFence(line, content)) return text.size();
  if (is_code) {
    line.EmitSample(0, text.size());
    return text.size();
  }
  SetFlag(state, kInParagraph, !EndsBlock(text.substr(start)));
  return SkipLinkDefinition(text, start);
}

}  // namespace nearmiss::syntax::lexing

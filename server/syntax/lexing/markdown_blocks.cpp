#include <algorithm>

#include "server/base/ascii.h"
#include "server/syntax/lexing/markup.h"

namespace nearmiss::syntax::lexing {
namespace {

std::size_t SkipListMarker(std::string_view text, std::size_t start) {
  const std::size_t last = base::ascii::SkipWhile(text, start, base::ascii::IsDigit);
  const bool is_marker =
      base::ascii::IsOneOf(base::ascii::At(text, last), last > start ? ".)" : "-*+");
  return is_marker && base::ascii::IsBlank(base::ascii::At(text, last + 1)) ? last + 2 : start;
}

bool OpenFence(const Line& line, std::size_t at) {
  const std::string_view text = line.text;
  const char marker = base::ascii::At(text, at);
  const std::size_t end = base::ascii::SkipRun(text, at, marker);
  if (!base::ascii::IsOneOf(marker, "`~") || end - at < 3) return false;
  if (text.find('`', end) != std::string_view::npos) return false;
  const std::size_t id = base::ascii::SkipWhile(text, end, base::ascii::OneOf(" \t{."));
  const std::size_t id_end = base::ascii::SkipUntil(text, id, base::ascii::OneOf(" \t,{}:"));
  BackToContent(line.state);
  line.state.mode = kFence;
  line.state.marker = marker;
  line.state.count = static_cast<std::uint16_t>(end - at);
  line.state.guest = GuestWithId(Span{id, id_end}.In(text));
  return true;
}

void ReadFencedLine(const Line& line, std::size_t start) {
  LexState& state = line.state;
  const std::size_t end = base::ascii::SkipRun(line.text, start, state.marker);
  if (end - start >= std::max<std::size_t>(state.count, 3) &&
      base::ascii::TrimBlanks(line.text.substr(end)).empty()) {
    BackToContent(state);
    SetFlag(state, kInParagraph, false);
  } else if (state.mode == kFence) {
    LexSample(line);
  } else {
    LexState yaml;
    LexYaml({line.text, yaml, line.pieces});
  }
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

std::size_t ReadMarkdownBlock(const Line& line) {
  const std::string_view text = line.text;
  LexState& state = line.state;
  if (state.mode == kStart && (text == "---" || text == "+++")) {
    state.mode = kFrontMatter;
    state.marker = text.front();
    return text.size();
  }
  if (state.mode == kStart) state.mode = kContent;
  const std::size_t start = base::ascii::SkipWhile(text, 0, base::ascii::OneOf(" \t>"));
  if (state.mode == kFrontMatter || state.mode == kFence) {
    ReadFencedLine(line, start);
    return text.size();
  }
  if (state.mode == kMarkupComment || state.mode == kScript) return 0;
  if (start == text.size()) {
    // A blank line ends inline markup, so an unmatched backtick or bracket affects one paragraph.
    BackToContent(state);
    SetFlag(state, kInParagraph, false);
    return text.size();
  }
  const std::size_t content = SkipListMarker(text, start);
  if (OpenFence(line, content)) return text.size();
  if (IndentOf(text) >= 4 && !Has(state, kInParagraph) && !Has(state, kInList)) {
    line.EmitSample(0, text.size());
    return text.size();
  }
  const bool is_item = content > start;
  if (is_item) BackToContent(state);
  if (is_item || (start == 0 && !Has(state, kInParagraph))) SetFlag(state, kInList, is_item);
  SetFlag(state, kInParagraph, text[start] != '#');
  return SkipLinkDefinition(text, start);
}

}  // namespace nearmiss::syntax::lexing

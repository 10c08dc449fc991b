#include "server/syntax/lexing/lexer.h"

#include <algorithm>
#include <utility>

#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"

namespace nearmiss::syntax {
namespace lexing {

std::uint8_t GuestWithId(std::string_view id) {
  const FileType* type = FileTypeWithId(id);
  if (type == nullptr || type->delimiters.empty()) return 0;
  return static_cast<std::uint8_t>(NumberOf(*type));
}

void LexSample(const Line& line) {
  if (line.state.guest == 0) return line.EmitSample(0, line.text.size());
  LexCode(line, {0, line.text.size()}, AllFileTypes()[line.state.guest]);
  for (Piece& piece : line.pieces) piece.is_sample = true;
}

std::size_t SkipInlineFormula(std::string_view text, std::size_t at) {
  using base::ascii::At;
  const std::string_view sign = text.substr(at, base::ascii::HasAt(text, at, "$$") ? 2 : 1);
  const std::size_t begin = at + sign.size();
  const std::size_t end = base::ascii::FindNear(text, begin, sign);
  if (end == std::string_view::npos || Span{begin, end}.In(text).find('`') != text.npos) return at;
  // Pandoc's rule, which leaves "$5 or $6" and "$HOME/$USER" as text.
  const bool is_tight = !base::ascii::IsBlank(text[begin]) &&
                        !base::ascii::IsBlank(text[end - 1]) &&
                        !base::ascii::IsName(At(text, end + 1)) && At(text, end + 1) != '{';
  return is_tight || sign.size() == 2 ? end + sign.size() : at;
}

std::uint16_t IndentOf(std::string_view text) {
  constexpr std::size_t kDeepest = 60'000;
  std::size_t columns = 0;
  for (const char byte : text.substr(0, base::ascii::SkipWhile(text, 0, base::ascii::IsBlank))) {
    columns += byte == '\t' ? 8 - (columns % 8) : 1;
  }
  return static_cast<std::uint16_t>(std::min(columns, kDeepest));
}

std::uint32_t LongHashOf(std::string_view text) {
  std::uint32_t hash = 0;
  for (const char byte : text) hash = (hash * 131) + static_cast<unsigned char>(byte);
  return hash;
}

}  // namespace lexing

namespace {

using lexing::Line;

// "Signed-off-by: A Person", "Change-Id: I12".
bool IsTrailer(std::string_view text) {
  const std::size_t colon = base::ascii::SkipWhile(
      text, 0, [](char byte) { return base::ascii::IsAlpha(byte) || byte == '-'; });
  const std::string_view key = text.substr(0, colon);
  return base::ascii::At(text, colon) == ':' &&
         base::ascii::IsListed(key.substr(key.rfind('-') + 1), "by id cc");
}

void LexCommitMessage(const Line& line) {
  constexpr std::uint8_t kBelowScissors = 1;
  // Git drops the patch below the scissors line. Which lines above it are comments depends on the
  // repository's configuration, so the engine leaves those out.
  if (line.text.ends_with(" >8 ------------------------")) line.state.mode = kBelowScissors;
  if (line.state.mode == kBelowScissors) return;
  if (IsTrailer(line.text)) return;
  if (lexing::IndentOf(line.text) >= 4) return line.EmitSample(0, line.text.size());
  line.Emit(0, line.text.size(), Region::kProse);
}

// Cuts `code` out of a comment or of plain text.
void EmitWithQuotedCode(const Line& line, const Piece& piece) {
  const std::string_view text = line.text.substr(0, piece.span.end);
  const auto emit_plain = [&](std::size_t begin, std::size_t end) {
    if (begin < end) line.pieces.push_back({{begin, end}, piece.region, false, piece.is_sample});
  };
  std::size_t at = piece.span.begin;
  while (true) {
    const std::size_t open = base::ascii::FindOrEnd(text, at, "`");
    const std::size_t begin = base::ascii::SkipRun(text, open, '`');
    const std::size_t close = text.find('`', begin);
    if (close == std::string_view::npos) return emit_plain(at, text.size());
    emit_plain(at, open);
    line.EmitSample(begin, close);
    at = base::ascii::SkipRun(text, close, '`');
  }
}

bool StartsDoctest(std::string_view text, std::size_t at) {
  return base::ascii::HasAt(text, at, ">>> ") || base::ascii::HasAt(text, at, "iex>") ||
         base::ascii::HasAt(text, at, "iex(");
}

// Marks the code that comments and plain text show: in backticks, in fences and after `>>>`. In a
// docstring, the lines from there to the next blank one are the output that a test expects.
void MarkSamples(const Line& line, Region region) {
  LexState& state = line.state;
  const bool may_have_samples =
      state.in_comment_fence || state.in_doctest || state.code.is_docstring ||
      (std::ranges::any_of(line.pieces,
                           [&](const Piece& piece) { return piece.region == region; }) &&
       line.text.find('`') != std::string_view::npos);
  if (!may_have_samples) return;
  const std::vector<Piece> pieces = line.pieces;
  line.pieces.clear();
  bool is_interrupted = !pieces.empty();
  for (const Piece& piece : pieces) {
    if (piece.region != region) {
      line.pieces.push_back(piece);
      continue;
    }
    is_interrupted = false;
    const std::string_view text = piece.span.In(line.text);
    const std::size_t start = base::ascii::SkipWhile(text, 0, base::ascii::OneOf(" \t*/!#"));
    if (base::ascii::HasAt(text, start, "```") &&
        text.find('`', start + 3) == std::string_view::npos) {
      state.in_comment_fence = !state.in_comment_fence;
      state.in_doctest = false;
    } else if (state.in_doctest || StartsDoctest(text, start)) {
      state.in_doctest = true;
      line.EmitSample(piece.span.begin, piece.span.end);
    } else if (state.in_comment_fence) {
      line.EmitSample(piece.span.begin, piece.span.end);
    } else {
      EmitWithQuotedCode(line, piece);
    }
  }
  if (is_interrupted) state.in_comment_fence = false;
  if (!state.code.is_docstring || base::ascii::TrimBlanks(line.text).empty())
    state.in_doctest = false;
}

// Leaves out both halves of a word that is hyphenated across two lines.
void DropBrokenWords(const Line& line) {
  const auto is_running_text = [](const Piece& piece) {
    return piece.region == Region::kComment || piece.region == Region::kProse;
  };
  if (std::exchange(line.state.in_broken_word, false)) {
    const std::size_t begin = base::ascii::SkipUntil(line.text, 0, base::ascii::IsAlnum);
    const auto first = std::ranges::find_if(line.pieces, is_running_text);
    if (first != line.pieces.end() && first->span.begin <= begin && begin < first->span.end) {
      first->span.begin =
          base::ascii::SkipWhile(line.text.substr(0, first->span.end), begin, base::ascii::IsLower);
      if (first->span.size() == 0) line.pieces.erase(first);
    }
  }
  if (line.pieces.empty() || !line.text.ends_with('-')) return;
  Piece& last = line.pieces.back();
  const std::size_t hyphen = line.text.size() - 1;
  if (!is_running_text(last) || last.span.end <= hyphen) return;
  if (!base::ascii::IsLower(base::ascii::At(line.text, hyphen - 1))) return;
  line.state.in_broken_word = true;
  last.span.end = std::max(last.span.begin,
                           base::ascii::SkipBackWhile(line.text, hyphen, base::ascii::IsAlpha));
  if (last.span.size() == 0) line.pieces.pop_back();
}

}  // namespace

void LexLine(const FileType& type, std::string_view line, LexState& state,
             std::vector<Piece>& pieces) {
  pieces.clear();
  const Line current{line, state, pieces};
  Region with_samples = Region::kComment;
  switch (type.family) {
    case Family::kUnknown:
    case Family::kText:
      current.Emit(0, line.size(), Region::kProse);
      with_samples = Region::kProse;
      break;
    case Family::kCommitMessage:
      LexCommitMessage(current);
      with_samples = Region::kProse;
      break;
    case Family::kCode:
      lexing::LexCode(current, {0, line.size()}, type);
      break;
    case Family::kYaml:
      lexing::LexYaml(current);
      break;
    case Family::kHtml:
    case Family::kXml:
    case Family::kPhp:
    case Family::kMarkdown:
      lexing::LexMarkup(current, type);
      break;
    case Family::kRestructuredText:
      lexing::LexRestructuredText(current);
      break;
    case Family::kLatex:
      lexing::LexLatex(current);
      break;
    case Family::kAsciiDoc:
      lexing::LexAsciiDoc(current);
      break;
    case Family::kBibtex:
      lexing::LexBibtex(current);
      break;
    case Family::kOrg:
      lexing::LexOrg(current);
      break;
    case Family::kRoff:
      lexing::LexRoff(current);
      break;
    case Family::kTypst:
      lexing::LexTypst(current);
      break;
    // The lexers of their guests do the rest.
    case Family::kNotebook:
      return lexing::LexNotebook(current, type);
    case Family::kPatch:
      return lexing::LexPatch(current);
  }
  MarkSamples(current, with_samples);
  DropBrokenWords(current);
}

}  // namespace nearmiss::syntax

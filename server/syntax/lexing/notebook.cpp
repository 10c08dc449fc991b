// Jupyter notebooks. Each cell's source is decoded from JSON and read by the lexer of its kind.
// Outputs and metadata are in no piece.
#include "server/syntax/lexing/notebook.h"

#include <algorithm>
#include <charconv>
#include <optional>

#include "core/text/lines.h"
#include "core/text/utf8.h"
#include "server/base/ascii.h"
#include "server/syntax/lexing/families.h"

namespace nearmiss::syntax {
namespace lexing {
namespace {

using base::ascii::At;

// HostState::mode. Once its source has begun, a cell's type is in HostState::guest.
enum CellKind : std::uint8_t { kOtherCell, kCodeCell, kMarkdownCell, kBegunCell };

// HostState::part: what the value that is being read belongs to.
enum NotebookPart : std::uint8_t { kOutsideCells, kInCells, kInCellType, kInSource };

// HostState::depth counts open brackets, so the keys of a cell are at {"cells": [{.
constexpr std::uint8_t kCellDepth = 3;

// The closing quote of the string whose content starts at `at`, else the line's end.
std::size_t FindJsonQuote(std::string_view line, std::size_t at) {
  while ((at = base::ascii::FindOrEnd(line, at, "\"")) < line.size()) {
    const auto is_backslash = [](char byte) { return byte == '\\'; };
    if ((at - base::ascii::SkipBackWhile(line, at, is_backslash)) % 2 == 0) break;
    ++at;
  }
  return at;
}

void NoteNotebookKey(std::string_view key, HostState& host) {
  if (host.depth == 1) {
    host.part = key == "cells" ? kInCells : kOutsideCells;
    // Format 3 has its cells two levels further down.
    if (key == "worksheets") host.depth -= 2;
  } else if (host.depth == kCellDepth && host.part != kOutsideCells) {
    host.part = key == "source" || key == "input" ? kInSource
                : key == "cell_type"              ? kInCellType
                                                  : kInCells;
  }
}

// Moves past the next bracket or string. Returns the content of a string of a cell's source.
std::optional<Span> ReadNotebookToken(std::string_view line, std::size_t& at, HostState& host) {
  static constexpr base::ascii::ByteSet kStarts("\"{}[]");
  at = base::ascii::SkipUntil(line, at, kStarts);
  const char byte = At(line, at++);
  if (byte == '{' || byte == '[') ++host.depth;
  if ((byte == '}' || byte == ']') && host.depth-- == kCellDepth && host.part != kOutsideCells)
    host = {.part = kInCells, .depth = host.depth};
  if (byte != '"') return std::nullopt;

  const Span content{at, FindJsonQuote(line, at)};
  const std::string_view value = content.In(line);
  at = base::ascii::SkipWhile(line, content.end + 1, base::ascii::IsBlank);
  if (At(line, at) == ':') {
    NoteNotebookKey(value, host);
  } else if (host.part == kInSource) {
    return content;
  } else if (host.part == kInCellType && host.mode != kBegunCell) {
    const bool is_markdown = value == "markdown" || value == "heading";
    host.mode = is_markdown ? kMarkdownCell : value == "code" ? kCodeCell : kOtherCell;
  }
  return std::nullopt;
}

// Some programs write a cell's kind after its source. It is found if it is on the same line.
std::uint8_t KindOfCell(std::string_view line, std::size_t at, HostState host) {
  while (host.mode == kOtherCell && host.depth >= kCellDepth && at < line.size())
    ReadNotebookToken(line, at, host);
  return host.mode;
}

// IPython's `%%bash` and the like give a cell another language than the kernel's.
const FileType* TypeOfCode(std::string_view source, const FileType& notebook) {
  const FileType* kernel = FileTypeWithId(notebook.kernel);
  if (!source.starts_with("%%")) return kernel;
  const std::string_view command = source.substr(2, source.find('\\') - 2);
  const std::string_view name = command.substr(0, command.find(' '));
  if (base::ascii::IsListed(name, "capture cython debug prun time timeit")) return kernel;
  if (!base::ascii::IsListed(name, "file writefile")) return FileTypeWithId(name);
  return &DetectFileType(command.substr(command.rfind(' ') + 1), "");
}

// Calls visit(content, begins_cell) for each string of a cell's source, with the cell's type set.
template <typename Visit>
void ForEachSourceString(std::string_view line, const FileType& notebook, HostState& host,
                         Visit visit) {
  for (std::size_t at = 0; at < line.size();) {
    const std::optional<Span> content = ReadNotebookToken(line, at, host);
    if (!content) continue;
    const bool begins_cell = host.mode != kBegunCell;
    if (begins_cell) {
      const std::uint8_t kind = KindOfCell(line, at, host);
      const FileType* type = kind == kMarkdownCell ? FileTypeWithId("markdown")
                             : kind == kCodeCell   ? TypeOfCode(content->In(line), notebook)
                                                   : nullptr;
      host.guest = type == nullptr || IsHost(*type) ? 0 : NumberOf(*type);
      host.mode = kBegunCell;
    }
    visit(*content, begins_cell);
  }
}

// Moves past the escape whose backslash is at `at`, and returns its character.
char32_t ReadJsonEscape(std::string_view text, std::size_t& at) {
  const char letter = At(text, at + 1);
  at = std::min(at + 2, text.size());
  if (letter == 'u') {
    const std::string_view digits = text.substr(at, 4);
    unsigned code = kReplacementCharacter;
    const auto parsed = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
    at += parsed.ptr - digits.data();
    const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    return is_surrogate ? kReplacementCharacter : code;
  }
  if (base::ascii::IsOneOf(letter, "\"\\/")) return letter;
  return letter == 'n' ? '\n' : letter == 'r' ? '\r' : letter == 't' ? '\t' : ' ';
}

// Adds the string whose content is at `content` in `text`.
void AppendJsonString(std::string_view text, Span content, NotebookCell& cell) {
  text = text.substr(0, content.end);
  cell.offsets.resize(cell.text.size(), content.begin);
  for (std::size_t at = content.begin; at < content.end;) {
    const std::size_t begin = at;
    if (text[at] == '\\') {
      AppendUtf8(ReadJsonEscape(text, at), cell.text);
    } else {
      cell.text += text[at++];
    }
    cell.offsets.resize(cell.text.size(), begin);
  }
  cell.offsets.push_back(content.end);
}

// A cell has no front matter. After an empty line, `---` is a rule.
NotebookCell NewCell(const HostState& host, bool begins_cell) {
  const FileType& type = AllFileTypes()[host.guest];
  return {&type, begins_cell && type.family == Family::kMarkdown ? "\n" : ""};
}

// IPython hands `!ls` and `%cd` to a shell, or reads them like one.
const FileType& TypeOfCellLine(std::string_view text, const FileType& type, const LexState& state) {
  const char first = At(text, base::ascii::SkipWhile(text, 0, base::ascii::IsBlank));
  const bool is_command = type.dialect == Dialect::kPython && base::ascii::IsOneOf(first, "!%") &&
                          state.code.delimiter == 0 && state.code.open_brackets == 0;
  return is_command ? *FileTypeWithId("shellscript") : type;
}

}  // namespace

void LexNotebook(const Line& line, const FileType& type) {
  HostState host = line.state.host;
  std::vector<Piece> pieces;
  ForEachSourceString(line.text, type, host, [&](Span content, bool begins_cell) {
    if (begins_cell) line.state = {};
    NotebookCell cell = NewCell(host, begins_cell);
    AppendJsonString(line.text, content, cell);
    ForEachLine(cell.text, [&](Span span) {
      const std::string_view text = span.In(cell.text);
      const FileType& guest = TypeOfCellLine(text, *cell.type, line.state);
      LexState of_command;
      LexLine(guest, text, &guest == cell.type ? line.state : of_command, pieces);
      for (Piece piece : pieces) {
        piece.span = {cell.offsets[span.begin + piece.span.begin],
                      cell.offsets[span.begin + piece.span.end]};
        // Escapes are not looked for in an expression.
        if (piece.span.In(line.text).find('\\') != std::string_view::npos)
          piece.is_expression = false;
        if (piece.span.size() > 0) line.pieces.push_back(piece);
      }
    });
  });
  if (host.mode != kBegunCell) line.state = {};
  line.state.host = host;
}

}  // namespace lexing

std::vector<NotebookCell> CellsOf(std::string_view text, const FileType& type) {
  std::vector<NotebookCell> cells;
  HostState host;
  ForEachLine(text, [&](Span line) {
    lexing::ForEachSourceString(line.In(text), type, host, [&](Span content, bool begins_cell) {
      if (begins_cell) cells.push_back(lexing::NewCell(host, begins_cell));
      lexing::AppendJsonString(text, {line.begin + content.begin, line.begin + content.end},
                               cells.back());
    });
  });
  return cells;
}

}  // namespace nearmiss::syntax

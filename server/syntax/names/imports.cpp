#include "server/syntax/names/imports.h"

#include <utility>
#include <vector>

#include "core/text/lines.h"
#include "server/base/ascii.h"
#include "server/syntax/lexing/lexer.h"
#include "server/syntax/names/identifiers.h"

namespace nearmiss::syntax {
namespace {

constexpr std::string_view kImportKeywords =
    "import from use using pub crate self super static type typeof qualified hiding namespace "
    "export function const let var require as";

// Whether a line of code, without its indent, starts a statement that imports.
bool StartsImport(std::string_view line, const FileType& type) {
  if (type.name() == "javascript" || type.name() == "typescript") {
    // const { readFile } = require("fs"), but not const fs = require("fs").
    if (line.find("} = require(") != std::string_view::npos) return true;
    if (line.starts_with("export {")) return line.find("} from ") != std::string_view::npos;
  }
  if (line.starts_with("pub ") || line.starts_with("pub(")) line.remove_prefix(line.find(' ') + 1);
  if (line.starts_with("from ")) return line.find(" import ") != std::string_view::npos;
  // C++'s `using Name = Type` defines a name, and C#'s `using (resource)` is a block.
  if (line.starts_with("using ")) return line.find_first_of("=(") == std::string_view::npos;
  return line.starts_with("import ") || line.starts_with("use ");
}

}  // namespace

void ForEachImportedName(std::string_view text, const FileType& type,
                         absl::FunctionRef<void(Span)> visit) {
  if (!HasCode(type)) return;
  LexState state;
  std::vector<Piece> pieces;
  int open_brackets = 0;  // Of a statement that goes on over several lines.
  ForEachLine(text, [&](Span line_span) {
    const std::string_view line = line_span.In(text);
    LexLine(type, line, state, pieces);
    std::erase_if(pieces, [](const Piece& each) { return !each.IsLiveCode(); });
    if (pieces.empty()) return;
    const std::string_view statement =
        base::ascii::TrimBlanks(line.substr(pieces.front().span.begin));
    if (open_brackets <= 0 && !StartsImport(statement, type)) return;
    bool is_alias = false;
    for (const Piece& piece : pieces) {
      const std::string_view code = piece.span.In(line);
      for (const char byte : code)
        open_brackets += base::ascii::IsOneOf(byte, "({")   ? 1
                         : base::ascii::IsOneOf(byte, ")}") ? -1
                                                            : 0;
      const std::size_t offset = line_span.begin + piece.span.begin;
      ForEachIdentifier(code, [&](Span name) {
        const bool follows_as = std::exchange(is_alias, name.In(code) == "as");
        const bool is_keyword = base::ascii::IsLower(code[name.begin]) &&
                                base::ascii::IsListed(name.In(code), kImportKeywords);
        if (!follows_as && !is_keyword) visit({offset + name.begin, offset + name.end});
      });
    }
    open_brackets = std::max(open_brackets, 0);
  });
}

}  // namespace nearmiss::syntax

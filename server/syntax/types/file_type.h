#pragma once
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "server/syntax/types/region.h"

namespace nearmiss::syntax {

// Which lexer reads a file type.
enum class Family : std::uint8_t {
  kUnknown,  // Read as prose, but it may be code.
  kText,
  kCode,
  kYaml,
  kHtml,
  kXml,  // Its text is data, so it counts as strings.
  kPhp,  // HTML with code in it.
  kMarkdown,
  kRestructuredText,
  kLatex,
  kCommitMessage,
  kAsciiDoc,
  kBibtex,
  kOrg,
  kRoff,
  kTypst,
  kNotebook,  // JSON that holds cells of other types.
  kPatch,     // It holds lines of other types.
};

// The languages that need rules which a list of delimiters cannot give, such as that Perl's `$'`
// opens no string. Those of code are in lexing/dialects.cpp.
enum class Dialect : std::uint8_t {
  kPlain,
  kCss,
  kDockerfile,
  kElixir,
  kHaskell,
  kJavaScript,
  kLisp,
  kMake,
  kPerl,
  kPhp,
  kPowerShell,
  kPython,
  kRuby,
  kShell,
  kSql,
  kMarkupWithCode,  // MDX and Svelte, in which braces hold JavaScript.
};

// Oddities of a Delimiter.
enum DelimiterTrait : std::uint32_t {
  kEscapes = 1 << 0,       // A backslash takes the next character with it.
  kMultiline = 1 << 1,     // It stays open at the end of a line.
  kNests = 1 << 2,         // Each further opening needs a closing of its own.
  kAfterSpace = 1 << 3,    // It opens only at the start of a line or after white space.
  kAtLineStart = 1 << 4,   // It opens only in the first column.
  kNotAfterWord = 1 << 5,  // It does not open directly after a letter or digit.
  kCharacter = 1 << 6,     // It holds one character or escape; else the quote is not one.
  kRegex = 1 << 7,         // It is a regular expression between slashes.
  kCounted = 1 << 8,       // Rust's r##"…"## and Lua's [==[…]==]: see `open`.
  kTagged = 1 << 9,        // C++'s R"tag(…)tag" and SQL's $tag$…$tag$.
  kHereDocument = 1 << 10,
  kSpacedTag = 1 << 11,    // A space may precede the tag of the here document.
  kDocstring = 1 << 12,    // A comment where the language takes it for documentation.
  kNonstandard = 1 << 13,  // Some readers of the type refuse it, so it is never written.
  kFirstOnLine = 1 << 14,  // It opens only if nothing but white space precedes it on its line.
  kClosesFirstOnLine = 1 << 15,
  kChosenQuote = 1 << 16,  // Any mark follows `open`. Its twin and `close` end it: q{…}, q'[…]'.
  kTwoParts = 1 << 17,     // Perl's s/…/…/ and s{…}{…}.
  kSigil = 1 << 18,        // Letters follow `open`: small ones if it interpolates, else capitals.
  kLongOpening = 1 << 19,  // More quotes may open it, and as many must close it.
  kLongClosing = 1 << 20,  // The last quotes of a run close it, not the first.
  kElement = 1 << 21,      // A JSX element.
  kPod = 1 << 22,          // Perl's documentation.
  kEndsCode = 1 << 23,     // The rest of the file is data, but for any POD.
};

// One way to write a comment or a string.
struct Delimiter {
  // With kCounted, the second-last character of `open` may be left out or repeated, and `close`
  // then holds as many after its first character.
  std::string_view open;
  std::string_view close = {};  // Empty: the end of the line.
  Region region = Region::kComment;
  std::uint32_t traits = 0;
  // Opens code within a string, up to the bracket that matches the one in it: "${".
  std::string_view interpolation = {};

  [[nodiscard]] bool Has(DelimiterTrait trait) const { return (traits & trait) != 0; }
};

// One row of the table of file types. Lists are separated by spaces.
struct FileType {
  // The language ids that editors and Markdown fences use. The first is the type's name, which a
  // later row may share if it is a variant, as TSX is of TypeScript.
  std::string_view ids;
  // Names of files, and their endings, which start with `*`.
  std::string_view files;
  Family family = Family::kCode;
  // Where several open at one place, the first wins.
  std::span<const Delimiter> delimiters = {};
  // Whether code holds bare paths and URLs, as the shell's does, rather than divisions.
  bool has_bare_words = false;
  Dialect dialect = Dialect::kPlain;
  std::string_view kernel = {};  // The name of the type of a notebook's code.

  [[nodiscard]] std::string_view name() const { return ids.substr(0, ids.find(' ')); }
};

std::span<const FileType> AllFileTypes();

// Null if no type has the id, in any case.
const FileType* FileTypeWithId(std::string_view id);

// The type's place in AllFileTypes.
inline std::size_t NumberOf(const FileType& type) { return &type - AllFileTypes().data(); }

// The type by an editor's language id, else by the file's name, else by the start of its text, else
// the unknown type. Any of the three may be empty.
const FileType& DetectFileType(std::string_view path, std::string_view text,
                               std::string_view language_id = {});

// Whether a file of the type can hold code of its own, which the lexer tells from the rest.
inline bool HasCode(const FileType& type) {
  return type.family == Family::kCode || type.family == Family::kPhp ||
         type.family == Family::kHtml;
}

// Whether a file of the type holds text of other types, each read by its own lexer.
inline bool IsHost(const FileType& type) {
  return type.family == Family::kNotebook || type.family == Family::kPatch;
}

// Whether definitions are looked for. Where the lexer cannot tell code from text, the name of the
// file must suggest code: `a.nim` does, `AUTHORS` and `a.csv` do not.
bool MayHoldDefinitions(std::string_view path, const FileType& type);

// The usual way to write a comment, if the type has one.
std::optional<Delimiter> CommentSyntaxOf(const FileType& type);

// Whether some type has the ending "*." + `extension`.
bool IsKnownExtension(std::string_view extension);

}  // namespace nearmiss::syntax

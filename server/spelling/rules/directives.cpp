#include "server/spelling/rules/directives.h"

#include <algorithm>
#include <optional>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"

namespace nearmiss::spelling {
namespace {

using enum Directive::Kind;

enum class Tool : std::uint8_t { kNearmiss, kCspell, kCodespell };

struct Verb {
  Tool tool;
  std::string_view names;
  Directive::Kind kind;
};

constexpr Verb kVerbs[] = {
    {Tool::kNearmiss, "ignore-line", kIgnoreLine},
    {Tool::kNearmiss, "ignore-next-line", kIgnoreNextLine},
    {Tool::kNearmiss, "disable", kDisable},
    {Tool::kNearmiss, "enable", kEnable},
    {Tool::kNearmiss, "words", kAcceptWords},
    {Tool::kNearmiss, "language", kLanguage},
    // ignore-next-line, off and on are not cspell's: the manual of typos suggests them as patterns.
    {Tool::kCspell, "disable-line", kIgnoreLine},
    {Tool::kCspell, "disable-next-line disable-next ignore-next-line", kIgnoreNextLine},
    {Tool::kCspell, "disable off", kDisable},
    {Tool::kCspell, "enable on", kEnable},
    {Tool::kCspell, "word words ignore ignoreword ignorewords ignore-word ignore-words",
     kAcceptWords},
    {Tool::kCspell, "forbid forbidword forbidwords forbid-word forbid-words", kForbidWords},
    {Tool::kCspell, "flag flagword flagwords flag-word flag-words", kForbidWords},
    {Tool::kCspell, "locale local language", kLanguage},
    {Tool::kCspell, "ignoreregexp", kIgnorePattern},
    {Tool::kCspell, "includeregexp", kIncludePattern},
    {Tool::kCspell,
     "dictionary dictionaries enablecompoundwords disablecompoundwords enablecasesensitive "
     "disablecasesensitive",
     kNoEffect},
    {Tool::kCodespell, "ignore", kIgnoreLine},
    {Tool::kCodespell, "ignore-next-line", kIgnoreNextLine},
};

bool IsVerbByte(char byte) { return base::ascii::IsAlpha(byte) || byte == '-'; }

std::optional<Tool> ToolOf(std::string_view prefix) {
  if (prefix == "nearmiss") return Tool::kNearmiss;
  if (prefix == "codespell") return Tool::kCodespell;
  if (base::ascii::IsListed(prefix, "cspell spell spellchecker spell-checker"))
    return Tool::kCspell;
  return std::nullopt;
}

// The piece that holds the offset, else null.
const syntax::Piece* PieceAt(std::span<const syntax::Piece> pieces, std::size_t offset) {
  const auto piece = std::ranges::partition_point(
      pieces, [&](const syntax::Piece& each) { return each.span.end <= offset; });
  return piece != pieces.end() && piece->span.begin <= offset ? &*piece : nullptr;
}

bool IsWhereOursCount(const syntax::FileType& type, const syntax::Piece* piece) {
  // A commit message's trailers and patch are in no piece.
  if (piece == nullptr) return type.family == syntax::Family::kCommitMessage;
  return !piece->is_sample &&
         (piece->region == syntax::Region::kComment || !syntax::CommentSyntaxOf(type));
}

// Reads the directive whose colon is at `colon`, if there is one.
std::optional<Directive> ReadDirective(std::string_view line, std::size_t colon,
                                       const syntax::FileType& type,
                                       std::span<const syntax::Piece> pieces) {
  std::size_t begin = base::ascii::SkipBackWhile(line, colon, IsVerbByte);
  begin = base::ascii::SkipRun(line, begin, '-');  // Of a comment that starts with dashes.
  const std::string_view prefix = Span{begin, colon}.In(line);
  const syntax::Piece* piece = PieceAt(pieces, colon);
  const std::size_t piece_end = piece != nullptr ? piece->span.end : line.size();
  const auto with_argument = [&](Directive::Kind kind, Span argument) {
    argument.end = std::max(argument.begin, argument.end);
    return Directive{
        kind, {begin, argument.end}, std::string(base::ascii::TrimBlanks(argument.In(line)))};
  };
  if (prefix == "LocalWords") return with_argument(kAcceptWords, {colon + 1, piece_end});

  const std::optional<Tool> tool = ToolOf(prefix);
  if (!tool || (tool == Tool::kNearmiss && !IsWhereOursCount(type, piece))) return std::nullopt;
  const std::size_t name_begin =
      base::ascii::SkipWhile(line, base::ascii::SkipRun(line, colon, ':'), base::ascii::IsBlank);
  // The dashes of "-->" may touch the name.
  const std::size_t name_end = std::max(
      name_begin,
      base::ascii::SkipBackWhile(line, base::ascii::SkipWhile(line, name_begin, IsVerbByte),
                                 [](char byte) { return byte == '-'; }));
  const Verb* verb = std::ranges::find_if(kVerbs, [&](const Verb& each) {
    return each.tool == tool &&
           base::ascii::IsListed(Span{name_begin, name_end}.In(line), each.names);
  });
  if (verb == std::end(kVerbs)) return std::nullopt;

  if (tool == Tool::kCodespell) {
    const std::size_t words = base::ascii::SkipWhile(line, name_end, base::ascii::IsBlank);
    const auto is_listed = [](char byte) { return base::ascii::IsName(byte) || byte == ','; };
    return with_argument(verb->kind, {words, base::ascii::SkipWhile(line, words, is_listed)});
  }
  if (verb->kind == kDisable || verb->kind == kEnable) {
    return Directive{verb->kind, {begin, name_end}, absl::AsciiStrToLower(AbslView(prefix))};
  }
  if (verb->kind == kIgnoreLine || verb->kind == kIgnoreNextLine) {
    return Directive{verb->kind, {begin, std::max(name_end, piece_end)}, ""};
  }
  // A pattern may hold backticks, which end a piece.
  const bool is_pattern = verb->kind == kIgnorePattern || verb->kind == kIncludePattern;
  return with_argument(
      verb->kind,
      {name_end, is_pattern && base::ascii::At(line, piece_end) == '`' ? line.size() : piece_end});
}

}  // namespace

void FindDirectives(std::string_view line, std::size_t offset, const syntax::FileType& type,
                    std::span<const syntax::Piece> pieces, std::vector<Directive>& directives) {
  for (std::size_t colon = 0; (colon = line.find(':', colon)) != std::string_view::npos; ++colon) {
    // A quick filter: the prefix of every directive ends in s, l or r.
    if (!base::ascii::IsOneOf(base::ascii::ToLower(base::ascii::At(line, colon - 1)), "slr"))
      continue;
    std::optional<Directive> directive = ReadDirective(line, colon, type, pieces);
    if (!directive) continue;
    colon = std::max(colon, directive->span.end - 1);
    directive->span = {offset + directive->span.begin, offset + directive->span.end};
    directives.push_back(*std::move(directive));
  }
}

std::vector<std::string> WordsOf(const Directive& directive) {
  return absl::StrSplit(directive.argument, absl::ByAnyChar(" \t,;\""), absl::SkipEmpty());
}

std::vector<std::string> WordsOf(std::span<const Directive> directives, Directive::Kind kind) {
  std::vector<std::string> words;
  for (const Directive& directive : directives) {
    if (directive.kind != kind) continue;
    for (std::string& word : WordsOf(directive)) words.push_back(std::move(word));
  }
  return words;
}

}  // namespace nearmiss::spelling

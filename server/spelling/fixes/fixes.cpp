#include "server/spelling/fixes/fixes.h"

#include <algorithm>

#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "dictionaries/ranking.h"
#include "server/base/ascii.h"
#include "server/spelling/rules/exemptions.h"
#include "server/syntax/words/word_reader.h"

namespace nearmiss::spelling {
namespace {

std::string_view LineEndOf(std::string_view text) {
  const std::size_t end = FindLineEnd(text, 0);
  return end == text.size() ? "\n" : Span{end, SkipLineEnd(text, end)}.In(text);
}

syntax::LexState StateAt(std::string_view text, const syntax::FileType& type,
                         std::size_t line_begin) {
  syntax::LexState state;
  std::vector<syntax::Piece> pieces;
  ForEachLine(text.substr(0, line_begin),
              [&](Span line) { syntax::LexLine(type, line.In(text), state, pieces); });
  return state;
}

// Whether the lines, read from `state`, hold a directive of ours. Moves the state past them.
bool HoldsDirective(std::string_view lines, const syntax::FileType& type, syntax::LexState& state) {
  std::vector<syntax::Piece> pieces;
  std::vector<Directive> directives;
  ForEachLine(lines, [&](Span line) {
    syntax::LexLine(type, line.In(lines), state, pieces);
    FindDirectives(line.In(lines), 0, type, pieces, directives);
  });
  return !directives.empty();
}

// The ways to write a comment that may work somewhere in a text of the type, best first.
std::vector<std::string> CommentsFor(const syntax::FileType& type, std::string_view directive) {
  const std::optional<syntax::Delimiter> syntax = syntax::CommentSyntaxOf(type);
  // In reStructuredText, a comment needs a blank line after it and takes in what is indented.
  if (!syntax || type.family == syntax::Family::kRestructuredText) return {};
  const auto written = [&](const syntax::Delimiter& each) {
    return Concat(each.open, " ", directive, each.close.empty() ? "" : " ", each.close);
  };
  std::vector<std::string> comments = {written(*syntax)};
  // For the scripts, styles and front matter within markup, and the markup around PHP.
  if (type.family == syntax::Family::kHtml) comments.push_back(written({"/*", "*/"}));
  if (type.family == syntax::Family::kMarkdown) comments.push_back(written({"#"}));
  if (type.family == syntax::Family::kPhp) comments.push_back(written({"<!--", "-->"}));
  return comments;
}

// Inserts a line that holds the directive before `line`, if the lexer takes it for a comment there.
std::optional<Fix> InsertLineBefore(std::string_view text, const syntax::FileType& type, Span line,
                                    std::string_view directive) {
  const syntax::LexState state = StateAt(text, type, line.begin);
  // After a line that ends in a backslash, a comment would break the continued line in two.
  const std::string_view before = text.substr(0, line.begin);
  if (before.ends_with(Concat("\\", LineEndOf(text)))) return std::nullopt;
  const std::string_view indent =
      Span{line.begin, base::ascii::SkipWhile(text, line.begin, base::ascii::IsBlank)}.In(text);
  for (const std::string& comment : CommentsFor(type, directive)) {
    const std::string inserted = Concat(indent, comment, LineEndOf(text));
    syntax::LexState after = state;
    // Inside a block comment, our closing delimiter would end it, so the lexer's state must not
    // change.
    if (HoldsDirective(inserted, type, after) && after.code.delimiter == state.code.delimiter &&
        (state.mode == 0 || after.mode == state.mode)) {
      return Fix{{line.begin, line.begin}, inserted};
    }
  }
  syntax::LexState after = state;
  const std::string bare = Concat(indent, directive, LineEndOf(text));
  if (!syntax::CommentSyntaxOf(type) || !HoldsDirective(bare, type, after)) return std::nullopt;
  return Fix{{line.begin, line.begin}, bare};
}

}  // namespace

std::string ApplyFixes(std::string_view text, std::span<const Fix> fixes) {
  std::string fixed;
  std::size_t copied = 0;
  for (const Fix& fix : fixes) {
    fixed += Span{copied, fix.span.begin}.In(text);
    fixed += fix.replacement;
    copied = fix.span.end;
  }
  return fixed += text.substr(copied);
}

std::vector<Fix> SafeFixes(std::span<const Report> reports) {
  std::vector<Fix> fixes;
  for (const Report& report : reports) {
    if (report.IsSafeFix()) fixes.push_back({report.span, report.suggestions.front()});
  }
  return fixes;
}

std::string WithoutCaseOf(std::string_view wrong, std::string_view right) {
  std::string folded = NormalKey(right);
  return dictionaries::InCaseOf(wrong, folded) == right ? folded : std::string(right);
}

std::vector<Fix> SameCorrection(std::string_view text, const syntax::FileType& type,
                                std::string_view wrong, std::string_view right,
                                const settings::Settings& settings) {
  const std::string base = WithoutCaseOf(wrong, right);
  const std::string key = NormalKey(wrong);
  const std::string last_word = key.substr(key.rfind(' ') + 1);
  const std::size_t before_last = key.size() - last_word.size();
  const bool fits_in_names = base.find_first_of(" '-") == std::string_view::npos;

  std::vector<Report> places;
  std::vector<Directive> directives;
  syntax::WordReader reader(type);
  ForEachLine(text, [&](Span line) {
    const std::span<const syntax::Piece> pieces = reader.ReadLine(line.In(text));
    FindDirectives(line.In(text), line.begin, type, pieces, directives);
    for (const syntax::Piece& piece : pieces) {
      reader.ForEachWord(piece, [&](const syntax::Occurrence& word) {
        if (NormalKey(word.span.In(word.line)) != last_word) return;
        const Span span{line.begin + word.span.begin - std::min(before_last, word.span.begin),
                        line.begin + word.span.end};
        const bool starts_word =
            before_last == 0 || !base::ascii::IsName(base::ascii::At(text, span.begin - 1));
        const bool in_name = word.in_compound || word.region == syntax::Region::kCode;
        if (starts_word && NormalKey(span.In(text)) == key && (fits_in_names || !in_name))
          places.emplace_back().span = span;
      });
    }
  });
  std::vector<absl::Status> problems;
  RemoveExempt(text, directives, settings, places, problems);
  std::vector<Fix> fixes;
  fixes.reserve(places.size());
  for (const Report& place : places)
    fixes.push_back({place.span, dictionaries::InCaseOf(place.span.In(text), base)});
  return fixes;
}

std::optional<Fix> IgnoreLineFix(std::string_view text, const syntax::FileType& type,
                                 std::size_t offset) {
  const Span line = LineAround(text, offset);
  if (line.begin == 0 && (text.starts_with("#!") || text.starts_with("<?"))) return std::nullopt;
  return InsertLineBefore(text, type, line, "nearmiss:ignore-next-line");
}

std::optional<Fix> AcceptInFileFix(std::string_view text, const syntax::FileType& type,
                                   std::string_view word) {
  // A `#!` line, an XML declaration and the start of front matter must stay first.
  const bool keeps_first =
      text.starts_with("#!") || text.starts_with("<?") || text.starts_with("---");
  const std::size_t begin = keeps_first ? SkipLineEnd(text, FindLineEnd(text, 0)) : 0;
  if (keeps_first && !IsLineEnd(text[begin - 1])) return std::nullopt;
  return InsertLineBefore(text, type, {begin, begin}, Concat("nearmiss:words ", word));
}

}  // namespace nearmiss::spelling

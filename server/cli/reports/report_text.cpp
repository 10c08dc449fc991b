#include "server/cli/reports/report_text.h"

#include <algorithm>

#include "core/align/unit_alignment.h"
#include "core/text/lines.h"
#include "core/text/normalize.h"
#include "core/text/strings.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"

namespace nearmiss::cli {
namespace {

struct Shown {
  std::string text;
  std::size_t cells = 0;
};

// As many characters from one end of the text as fit in `room` cells, then an ellipsis.
Shown Fit(std::string_view text, std::size_t room, bool from_end) {
  std::u32string characters;
  std::size_t cells = 0;
  for (std::size_t at = from_end ? text.size() : 0; at != (from_end ? 0 : text.size());) {
    char32_t character = from_end ? DecodePrevious(text, at) : DecodeNext(text, at);
    if (character == U'\t') character = U' ';
    // Marks take no room, but there may be any number of them.
    const bool is_full = cells + 2 >= room || characters.size() > 4 * room;
    characters += is_full ? U'…' : character;
    const char32_t shown = DecodeUtf8(Printable(EncodeUtf8({&characters.back(), 1}))).front();
    cells += DisplayWidth(shown);
    if (is_full) break;
  }
  if (from_end) std::ranges::reverse(characters);
  return {EncodeUtf8(characters), cells};
}

std::size_t RoomAfter(std::string_view margin, std::size_t width) {
  return std::max<std::size_t>(width, 40) - margin.size();
}

// The line from `start` on, and below it the marks under the word, with no line end after those.
void AppendUnderlined(std::string_view margin, std::string_view start, const PlacedReport& placed,
                      std::size_t width, const Painter& painter, std::string& out) {
  const std::size_t room = RoomAfter(margin, width);
  const Shown word = Fit(placed.word, room / 2, false);
  const Shown before = Fit(start, room - word.cells - (room / 4), true);
  const Shown after = Fit(placed.after, room - word.cells - before.cells, false);
  out += margin;
  painter.Append(Style::kPlain, before.text, out);
  painter.Append(Style::kWrong, word.text, out);
  painter.Append(Style::kPlain, after.text, out);
  out += Concat("\n", std::string(margin.size() + before.cells, ' '));
  painter.Append(Style::kWrong, std::string(word.cells, '^'), out);
}

}  // namespace

PlacedReport ReportPlacer::Place(const spelling::Report& report) {
  const Span span = report.span;
  if (span.begin >= line_span_.end) {
    line_span_ = LineAround(text_, span.begin);
    line_ += CountLineEnds(Span{offset_, line_span_.begin}.In(text_));
    offset_ = line_span_.begin;
    column_ = 1;
  }
  column_ += CountCodePoints(Span{offset_, span.begin}.In(text_));
  offset_ = span.begin;
  return {report,
          path_,
          line_,
          column_,
          column_ + CountCodePoints(span.In(text_)),
          Span{line_span_.begin, span.begin}.In(text_),
          span.In(text_),
          Span{span.end, line_span_.end}.In(text_)};
}

PlacedReport PlaceInName(const spelling::Report& report, std::string_view path,
                         std::string_view name) {
  const Span span = report.span;
  return {report, path, 1, 1, 1, name.substr(0, span.begin), span.In(name), name.substr(span.end),
          true};
}

std::string MessageOf(const PlacedReport& placed) {
  return (placed.is_in_name ? "in the name, " : "") +
         spelling::MessageOf(placed.report, placed.word);
}

void AppendHeadline(const PlacedReport& placed, std::string_view remark, const Painter& painter,
                    std::string& out) {
  painter.Append(Style::kPath, placed.path, out);
  for (const std::size_t number : {placed.line, placed.column}) {
    out += ':';
    painter.Append(Style::kNumber, std::to_string(number), out);
  }
  out += ": ";
  painter.Append(Style::kBold, MessageOf(placed), out);
  painter.Append(Style::kFaint, Concat(" [", spelling::NameOf(placed.report.kind), "]"), out);
  if (!remark.empty()) painter.Append(Style::kFaint, Concat(" (", remark, ")"), out);
  out += '\n';
}

void AppendExcerpt(const PlacedReport& placed, std::size_t width, const Painter& painter,
                   std::string& out) {
  constexpr std::size_t kMostShown = 3;
  const std::size_t indent = std::min(placed.before.find_first_not_of(" \t"), placed.before.size());
  AppendUnderlined("    ", placed.before.substr(indent), placed, width, painter, out);
  const std::vector<std::string>& suggestions = placed.report.suggestions;
  const std::size_t shown = std::min(suggestions.size(), placed.report.IsClear() ? 1 : kMostShown);
  for (std::size_t i = 0; i < shown; ++i) {
    out += i == 0 ? " " : ", ";
    AppendCorrection(placed.word, suggestions[i], painter, out);
  }
  out += "\n\n";
}

void AppendLinesAround(const PlacedReport& placed, std::string_view text, std::size_t count,
                       std::size_t width, const Painter& painter, std::string& out) {
  const std::size_t first = placed.line - std::min(count, placed.line - 1);
  std::size_t begin = placed.report.span.begin - placed.before.size();
  for (std::size_t number = placed.line; number > first; --number)
    begin = LineAround(text, begin - 1).begin;
  const std::size_t digits = std::to_string(placed.line + count).size();
  for (std::size_t number = first; number <= placed.line + count && begin < text.size(); ++number) {
    const Span line{begin, FindLineEnd(text, begin)};
    begin = SkipLineEnd(text, line.end);
    std::string margin = Concat(number, " | ");
    margin.insert(0, digits + 5 - margin.size(), ' ');
    if (number == placed.line) {
      AppendUnderlined(margin, placed.before, placed, width, painter, out);
    } else {
      painter.Append(Style::kFaint,
                     margin + Fit(line.In(text), RoomAfter(margin, width), false).text, out);
    }
    out += '\n';
  }
}

void AppendCorrection(std::string_view word, std::string_view correction, const Painter& painter,
                      std::string& out) {
  const std::u32string from = ComposedCharacters(word);
  const std::u32string to = ComposedCharacters(correction);
  const absl::StatusOr<UnitResult> aligned = AlignUnit(from, to);
  if (!aligned.ok()) return painter.Append(Style::kRight, correction, out);
  std::size_t at = 0;
  for (const Edit& edit : aligned->alignment->edits) {
    painter.Append(edit.kind == EditKind::kMatch ? Style::kRight : Style::kChanged,
                   EncodeUtf8(std::u32string_view(to).substr(at, edit.b_size)), out);
    at += edit.b_size;
  }
}

}  // namespace nearmiss::cli

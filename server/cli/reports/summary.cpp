#include "server/cli/reports/summary.h"

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "absl/strings/str_join.h"
#include "core/text/strings.h"
#include "core/text/unicode.h"
#include "core/text/utf8.h"
#include "server/base/json/json.h"
#include "server/cli/output/terminal.h"

namespace nearmiss::cli {
namespace {

std::size_t CellsOf(std::string_view text) {
  std::size_t cells = 0;
  for (const char32_t character : DecodeUtf8(Printable(text))) cells += DisplayWidth(character);
  return cells;
}

std::string PaddingFor(std::string_view text, std::size_t width) {
  return std::string(width - std::min(width, CellsOf(text)), ' ');
}

std::string SummaryAsTable(std::span<const engine::ReportedWord> words) {
  constexpr std::size_t kNumberWidth = 7;
  constexpr std::size_t kSuggestionsShown = 3;
  const Painter painter;
  std::size_t width = CellsOf("word");
  for (const engine::ReportedWord& word : words) width = std::max(width, CellsOf(word.word));
  std::string out;
  painter.Append(Style::kFaint,
                 Concat("word", PaddingFor("word", width), "  count  files  suggestions"), out);
  for (const engine::ReportedWord& word : words) {
    out += '\n';
    painter.Append(Style::kWrong, word.word, out);
    out += PaddingFor(word.word, width);
    for (const std::size_t number : {word.count, word.files})
      out += Concat(PaddingFor(Concat(number), kNumberWidth), number);
    for (std::size_t i = 0; i < std::min(word.suggestions.size(), kSuggestionsShown); ++i) {
      out += i == 0 ? "  " : ", ";
      painter.Append(Style::kRight, word.suggestions[i], out);
    }
  }
  return out + '\n';
}

}  // namespace

std::string SummaryAsJson(std::span<const engine::ReportedWord> words) {
  std::string out;
  for (const engine::ReportedWord& word : words) {
    base::Json::Object({{"word", word.word},
                        {"count", word.count},
                        {"files", word.files},
                        {"suggestions", base::Json::Strings(word.suggestions)}})
        .AppendLine(out);
  }
  return out;
}

std::string SummaryAsText(std::span<const engine::ReportedWord> words) {
  if (IsTerminal(Stream::kOut) && !words.empty()) return SummaryAsTable(words);
  std::string out;
  for (const engine::ReportedWord& word : words) {
    out += Concat(Printable(word.word), "\t", word.count, "\t", word.files, "\t",
                  Printable(absl::StrJoin(word.suggestions, ", ")), "\n");
  }
  return out;
}

}  // namespace nearmiss::cli

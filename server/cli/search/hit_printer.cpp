#include "server/cli/search/hit_printer.h"

#include <unistd.h>

#include <algorithm>
#include <string>
#include <vector>

#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/base/json/json.h"
#include "server/base/platform/platform.h"
#include "server/base/threads/in_order.h"
#include "server/cli/output/terminal.h"

namespace nearmiss::cli {
namespace {

// On a terminal, a line is cut this many bytes from the match, so that a line of minified code does
// not fill the screen.
constexpr std::size_t kContextBytes = 160;
constexpr std::size_t kHitsPerPage = 2048;

class HitFormatter {
 public:
  HitFormatter(search::SearchKind kind, HitFormat format) : kind_(kind), format_(format) {}

  void Append(const search::Hit& hit, std::string& out) {
    if (format_ == HitFormat::kJson) return AppendJson(hit, out);
    if (format_ == HitFormat::kVimgrep || kind_ != search::SearchKind::kFile) {
      painter_.Append(Style::kPath, hit.path, out);
      AppendNumber(hit.line, out);
      if (format_ == HitFormat::kVimgrep) AppendNumber(ColumnOf(hit), out);
      out += ':';
    }
    if (cuts_lines_ || painter_.has_colour()) {
      AppendMarkedLine(hit, out);
    } else {
      AppendPrintable(hit.text, out);
    }
    out += '\n';
  }

 private:
  static std::size_t ColumnOf(const search::Hit& hit) {
    return CountCodePoints(hit.text.substr(0, hit.span.begin)) + 1;
  }

  void AppendJson(const search::Hit& hit, std::string& out) {
    const std::size_t column = ColumnOf(hit);
    json_.Clear().SetString("path", hit.path).Set("line", hit.line).Set("column", column);
    json_.Set("end_column", column + CountCodePoints(hit.span.In(hit.text)));
    json_.Set("distance", hit.distance).SetString("text", hit.text);
    if (kind_ == search::SearchKind::kSymbol) json_.Set("definition", hit.is_definition);
    json_.AppendLine(out);
  }

  void AppendNumber(std::size_t number, std::string& out) const {
    out += ':';
    painter_.Append(Style::kNumber, StdView(absl::AlphaNum(number).Piece()), out);
  }

  void AppendMarkedLine(const search::Hit& hit, std::string& out) const {
    Span shown{0, hit.text.size()};
    if (cuts_lines_) {
      shown = {hit.span.begin - std::min(hit.span.begin, kContextBytes),
               std::min(shown.end, hit.span.end + kContextBytes)};
      while (shown.begin > 0 && IsContinuationByte(hit.text[shown.begin])) --shown.begin;
      while (shown.end < hit.text.size() && IsContinuationByte(hit.text[shown.end])) ++shown.end;
    }
    if (shown.begin > 0) painter_.Append(Style::kFaint, "…", out);
    AppendPrintable(Span{shown.begin, hit.span.begin}.In(hit.text), out);
    painter_.Append(hit.distance == 0 ? Style::kWrong : Style::kChanged, hit.span.In(hit.text),
                    out);
    AppendPrintable(Span{hit.span.end, shown.end}.In(hit.text), out);
    if (shown.end < hit.text.size()) painter_.Append(Style::kFaint, "…", out);
  }

  search::SearchKind kind_;
  HitFormat format_;
  Painter painter_;
  base::Json json_ = base::Json::Object();
  bool cuts_lines_ = format_ == HitFormat::kText && IsTerminal(Stream::kOut);
};

}  // namespace

void PrintHits(const search::Hits& hits, search::SearchKind kind, HitFormat format) {
  const std::vector<search::Hits::Part> parts = hits.Split(kHitsPerPage);
  if (parts.size() > 1) base::WidenPipe(STDOUT_FILENO);
  // Few pages, so that they stay in the processor's cache.
  base::InOrder<std::string>(
      parts.size(),
      [&](std::size_t, std::size_t index, std::string& page) {
        HitFormatter formatter(kind, format);
        for (const search::Hit& hit : parts[index]) formatter.Append(hit, page);
      },
      [](std::string& page) {
        Print(page);
        page.clear();
        return true;
      },
      /*waiting_per_worker=*/2);
}

}  // namespace nearmiss::cli

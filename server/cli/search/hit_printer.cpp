#include "server/cli/search/hit_printer.h"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <string>
#include <vector>

#include "absl/cleanup/cleanup.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/cli/output/json_line.h"
#include "server/cli/output/terminal.h"
#include "server/files/parallel.h"
#include "server/files/platform.h"

namespace nearmiss {
namespace {

// On a terminal, a line is cut this many bytes from the match, so that minified code floods
// nothing.
constexpr std::size_t kContextBytes = 160;
constexpr std::size_t kHitsPerPage = 2048;

class HitFormatter {
 public:
  HitFormatter(SearchKind kind, HitFormat format) : kind_(kind), format_(format) {}

  void Append(const Hit& hit, std::string& out) const {
    if (format_ == HitFormat::kJson) return AppendJson(hit, out);
    if (format_ == HitFormat::kVimgrep || kind_ != SearchKind::kFile) {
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
  static std::size_t ColumnOf(const Hit& hit) {
    return CountCodePoints(hit.text.substr(0, hit.span.begin)) + 1;
  }

  void AppendJson(const Hit& hit, std::string& out) const {
    const std::size_t column = ColumnOf(hit);
    JsonLine json(out);
    json.Text("path", hit.path).Integer("line", hit.line).Integer("column", column);
    json.Integer("end_column", column + CountCodePoints(hit.span.In(hit.text)));
    json.Integer("distance", hit.distance).Text("text", hit.text);
    if (kind_ == SearchKind::kSymbol) json.Bool("definition", hit.is_definition);
    json.End();
  }

  void AppendNumber(std::size_t number, std::string& out) const {
    out += ':';
    painter_.Append(Style::kNumber, StdView(absl::AlphaNum(number).Piece()), out);
  }

  void AppendMarkedLine(const Hit& hit, std::string& out) const {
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

  SearchKind kind_;
  HitFormat format_;
  Painter painter_;
  bool cuts_lines_ = format_ == HitFormat::kText && IsTerminal(Stream::kOut);
};

}  // namespace

void PrintHits(const Hits& hits, SearchKind kind, HitFormat format) {
  const HitFormatter formatter(kind, format);
  const std::vector<Hits::Part> parts = hits.Split(kHitsPerPage);
  if (parts.size() > 1) WidenPipe(STDOUT_FILENO);
  std::vector<std::string> pages(WorkerCount());
  std::atomic<std::size_t> turn = 0;
  // One worker prints while the others format. Unlike with InOrder, each reuses its one page.
  ParallelFor(parts.size(), [&](std::size_t worker, std::size_t index) {
    std::string page = std::move(pages[worker]);  // Neighbours share a cache line.
    page.clear();
    // Also if memory runs out, or the others would wait for ever.
    const absl::Cleanup pass_turn = [&] {
      for (std::size_t now = 0; (now = turn) != index;) turn.wait(now);
      Print(page);
      pages[worker] = std::move(page);
      ++turn;
      turn.notify_all();
    };
    for (const Hit& hit : parts[index]) formatter.Append(hit, page);
  });
}

}  // namespace nearmiss

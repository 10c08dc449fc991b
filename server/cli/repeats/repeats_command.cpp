#include "server/cli/repeats/repeats_command.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/repeats/repeats.h"
#include "core/text/lines.h"
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/base/counted.h"
#include "server/base/json/json.h"
#include "server/cli/output/terminal.h"
#include "server/cli/repeats/repeat_sources.h"

namespace nearmiss::cli {
namespace {

constexpr std::size_t kPreviewLines = 6;
constexpr std::size_t kPreviewLineLength = 160;

struct RepeatsFlags {
  std::vector<std::string> paths;
  std::optional<std::size_t> max_edits;
  std::optional<std::size_t> min_length;
  std::optional<std::size_t> limit;
  bool no_ignore = false;
  bool as_json = false;
};

std::size_t GreatestDistance(const Repeat& repeat) {
  std::size_t distance = 0;
  for (const RepeatPlace& place : repeat) distance = std::max(distance, place.distance);
  return distance;
}

void AppendRepeatJson(const RepeatSources& files, const Repeat& repeat, std::string& out) {
  base::Json places = base::Json::Array();
  for (const auto& [span, distance] : repeat) {
    const RepeatSources::Place place = files.PlaceOf(span);
    places.Push(base::Json::Object({{"path", place.path},
                                    {"line", place.begin.line},
                                    {"column", place.begin.column},
                                    {"end_line", place.end.line},
                                    {"end_column", place.end.column},
                                    {"distance", distance}}));
  }
  base::Json::Object({{"length", repeat.front().span.size()},
                      {"distance", GreatestDistance(repeat)},
                      {"text", files.PlaceOf(repeat.front().span).text},
                      {"places", std::move(places)}})
      .AppendLine(out);
}

void AppendPreview(std::string_view text, const Painter& painter, std::string& out) {
  for (std::size_t begin = 0, lines = 0; begin < text.size(); ++lines) {
    painter.Append(Style::kFaint, lines < kPreviewLines ? "  | " : "  | …", out);
    if (lines == kPreviewLines) {
      out += '\n';
      return;
    }
    const std::size_t end = FindLineEnd(text, begin);
    std::size_t cut = begin;
    for (std::size_t shown = 0; cut < end && shown < kPreviewLineLength; ++shown) {
      DecodeNext(text, cut);
    }
    AppendPrintable(Span{begin, cut}.In(text), out);
    out += cut < end ? "…\n" : "\n";
    begin = SkipLineEnd(text, end);
  }
}

void AppendRepeatText(const RepeatSources& files, const Repeat& repeat, const Painter& painter,
                      std::string& out) {
  painter.Append(Style::kBold,
                 Concat(base::Counted(repeat.front().span.size(), "character"), " in ",
                        base::Counted(repeat.size(), "place")),
                 out);
  out += '\n';
  for (const auto& [span, distance] : repeat) {
    const RepeatSources::Place place = files.PlaceOf(span);
    painter.Append(Style::kPath, place.path, out);
    painter.Append(Style::kNumber, Concat(":", place.begin.line, ":", place.begin.column), out);
    if (distance > 0)
      painter.Append(Style::kChanged, Concat(": ", base::Counted(distance, "edit")), out);
    out += '\n';
  }
  AppendPreview(files.PlaceOf(repeat.front().span).text, painter, out);
}

int RunRepeats(const RepeatsFlags& flags) {
  RepeatQuery query;
  query.min_length = flags.min_length.value_or(query.min_length);
  query.max_edits = flags.max_edits.value_or(query.max_edits);
  if (const absl::Status status = query.Check(); !status.ok()) return Fail(status);
  RepeatSources files;
  const absl::Status read = files.Read(
      flags.paths.empty() ? std::vector<std::string>{"."} : flags.paths, !flags.no_ignore);
  for (const absl::Status& error : files.problems()) Fail(error);
  if (!read.ok()) return Fail(read);

  const Painter painter;
  std::string out;
  std::size_t found = 0;
  const auto summary = ForEachRepeat(files.corpus(), query, [&](const Repeat& repeat) {
    if (flags.as_json) {
      AppendRepeatJson(files, repeat, out);
    } else {
      if (found > 0) out += '\n';
      AppendRepeatText(files, repeat, painter, out);
    }
    PrintIfFull(out);
    return ++found != flags.limit;
  });
  Print(out);
  if (!summary.ok()) return Fail(summary.status());
  if (summary->shared_run > 0) {
    PrintError(Concat("in this much text, changed copies are found by an unchanged run of ",
                      base::Counted(summary->shared_run, "character"), " that is not too common"));
  }
  if (!files.problems().empty()) return kExitError;
  return found > 0 ? 0 : 1;
}

}  // namespace

void AddRepeatsCommand(Options& program) {
  auto flags = std::make_shared<RepeatsFlags>();
  Options command =
      program.Subcommand("repeats", "List the passages that occur twice, longest first");
  command.Rest("PATH", flags->paths, "Files and folders (default: .)");
  command.Value("-k,--max-edits", "N", flags->max_edits,
                "Also find copies that differ by up to N edits (default: 0)");
  command.Value("--min-length", "N", flags->min_length,
                "The shortest passage, in characters (default: 50)");
  command.Value("--limit", "N", flags->limit,
                "List only the N longest passages (default or 0: all)");
  command.Flag("--no-ignore", flags->no_ignore, "Do not honour .gitignore and .ignore");
  command.Choice("--format", flags->as_json, {{"text", false}, {"json", true}},
                 "The output's format");
  command.Examples({
      "nearmiss repeats --limit 10 src",
      "nearmiss repeats -k 3 --min-length 200 a.txt b.txt",
  });
  command.Action([flags] { return RunRepeats(*flags); });
}

}  // namespace nearmiss::cli

// --fix and --diff.
#include <cstdio>

#include "absl/strings/str_split.h"
#include "core/text/lines.h"
#include "core/text/strings.h"
#include "server/base/counted.h"
#include "server/cli/check/actions.h"
#include "server/cli/reports/closing_line.h"
#include "server/cli/reports/git_patch.h"
#include "server/cli/reports/report_printer.h"
#include "server/engine/edits/fixing.h"

namespace nearmiss::cli {
namespace {

// Standard input is printed as it came, but a terminal must not obey what it holds.
void PrintCorrectedInput(const std::string& bytes) {
  if (!IsTerminal(Stream::kOut)) return Print(bytes);
  std::string text = bytes;
  base::DecodeText(text);
  std::string out;
  ForEachLine(text, [&](Span line) { out += Printable(line.In(text)) + '\n'; });
  Print(out);
}

engine::FixOptions FixOptionsOf(const CheckOptions& options) {
  return {.fixes_identifiers = options.fix_identifiers, .fixes_strings = options.fix_strings};
}

void PrintPatch(const std::string& patch) {
  if (!IsTerminal(Stream::kOut)) return Print(patch);
  const Painter painter;
  std::string out;
  for (const absl::string_view each : absl::StrSplit(patch, '\n', absl::SkipEmpty())) {
    const char mark = each.front();
    painter.Append(mark == '-'   ? Style::kWrong
                   : mark == '+' ? Style::kRight
                                 : Style::kPlain,
                   StdView(each), out);
    out += '\n';
  }
  Print(out);
}

}  // namespace

bool FixAndPrintTheRest(CheckRun& run) {
  const std::optional<std::string>& stdin_bytes = run.check().request().stdin_bytes;
  ReportPrinter printer(run.options().format, stdin_bytes ? Stream::kError : Stream::kOut);
  const engine::FixSummary summary = engine::FixFiles(
      run.check(), FixOptionsOf(run.options()),
      [&](const engine::CheckedFile& file, engine::WhyLeft why_left) {
        printer.Add(file,
                    [&](const spelling::Report& report) { return "left: " + why_left(report); });
      });
  run.check().ForEachName([&](const engine::CheckedName& name) {
    printer.Add(name, "left: files and folders are not renamed");
  });
  const std::string warning = printer.Finish();
  if (stdin_bytes) {
    PrintCorrectedInput(*stdin_bytes);
    std::fputs(printer.buffer().c_str(), stderr);
  } else {
    Print(printer.buffer());
  }
  for (const absl::Status& refusal : summary.refusals) run.NoteRefusal(refusal);
  if (!warning.empty()) run.Note(warning);
  const engine::CheckTotals& totals = run.check().totals();
  run.Note(Concat("fixed ", base::Counted(summary.fix_count, "word"), " in ",
                  base::Counted(summary.file_count, "file"), "; ", ReportTotals(totals), " left",
                  totals.old_reports > 0 ? Concat(", and ", totals.old_reports,
                                                  " in the baseline (--no-baseline includes those)")
                                         : ""));
  return totals.reports > 0;
}

bool PrintFixesAsPatch(CheckRun& run) {
  GitPatch patch(run.options().paths);
  const bool has_reports =
      engine::PreviewFixes(run.check(), FixOptionsOf(run.options()),
                           [&](const absl::StatusOr<engine::Rewrite>& rewrite) {
                             if (!rewrite.ok()) return run.NoteRefusal(rewrite.status());
                             patch.Add(*rewrite->input, rewrite->before, rewrite->after);
                           });
  run.EraseProgress();
  PrintPatch(patch.Text());
  if (const std::string advice = patch.Advice(); !advice.empty()) run.Note(advice);
  return has_reports;
}

}  // namespace nearmiss::cli

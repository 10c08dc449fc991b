// The actions that change no checked file.
#include <utility>

#include "core/text/strings.h"
#include "server/base/counted.h"
#include "server/base/paths/paths.h"
#include "server/cli/check/actions.h"
#include "server/cli/reports/closing_line.h"
#include "server/cli/reports/report_printer.h"
#include "server/cli/reports/summary.h"
#include "server/engine/baseline/write_baseline.h"
#include "server/engine/edits/fixing.h"

namespace nearmiss::cli {
namespace {

// Returns whether there are reports. A clean run says nothing to a script.
bool CloseReports(CheckRun& run) {
  const CheckOptions& options = run.options();
  const engine::CheckTotals& totals = run.check().totals();
  const bool is_watched = IsTerminal(Stream::kOut) && options.format == ReportFormat::kText;
  run.EraseProgress();
  if (totals.reports > 0 ||
      (totals.files_checked > 0 && ((is_watched && !run.has_failed()) || options.verbose)))
    run.Note(ClosingLine(run.check(), options.summary));
  return totals.reports > 0;
}

}  // namespace

bool PrintReports(CheckRun& run) {
  ReportPrinter printer(run.options().format);
  const bool is_terminal = IsTerminal(Stream::kOut);
  run.check().ForEachFile([&](const engine::CheckedFile& file) {
    printer.Add(file);
    if (is_terminal) run.EraseProgress();
    is_terminal ? Print(std::exchange(printer.buffer(), "")) : PrintIfFull(printer.buffer());
    return true;
  });
  run.check().ForEachName([&](const engine::CheckedName& name) { printer.Add(name); });
  const std::string warning = printer.Finish();
  Print(printer.buffer());
  if (!warning.empty()) run.Note(warning);
  return CloseReports(run);
}

bool PrintSummary(CheckRun& run) {
  const std::vector<engine::ReportedWord> words = engine::SummarizeByWord(run.check());
  run.EraseProgress();
  Print(run.options().format == ReportFormat::kJson ? SummaryAsJson(words) : SummaryAsText(words));
  return CloseReports(run);
}

bool WriteBaseline(CheckRun& run) {
  for (const auto& [path, reports, files, is_ignored] : engine::WriteBaselines(run.check())) {
    run.Note(Concat("wrote ", base::PlaceName(path), ", with ", base::Counted(reports, "report"),
                    " in ", base::Counted(files, "file"), ". Commit it",
                    is_ignored ? " with `git add --force`, as git ignores it" : "",
                    ", and only new lines are reported"));
  }
  return false;
}

bool AcceptAndPrintReports(CheckRun& run) {
  for (const auto& [list, added] : engine::AcceptAllReports(run.check()))
    run.Note(Concat("added ", base::Counted(added, "word"), " to ", base::PlaceName(list)));
  return PrintReports(run);
}

}  // namespace nearmiss::cli

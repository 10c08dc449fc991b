// The actions that change no checked file.
#include <utility>

#include "core/text/strings.h"
#include "server/base/counted.h"
#include "server/base/paths/paths.h"
#include "server/cli/check/actions.h"
#include "server/cli/reports/report_printer.h"
#include "server/engine/edits/fixing.h"

namespace nearmiss::cli {

bool PrintReports(CheckRun& run) {
  ReportPrinter printer(run.options().format);
  const bool is_terminal = IsTerminal(Stream::kOut);
  run.check().ForEachFile([&](const engine::CheckedFile& file) {
    printer.Add(file);
    if (is_terminal) run.EraseProgress();
    is_terminal ? Print(std::exchange(printer.buffer(), "")) : PrintIfFull(printer.buffer());
    return true;
  });
  printer.Finish();
  Print(printer.buffer());
  const bool wants_summary = is_terminal && run.options().format == ReportFormat::kText;
  if ((wants_summary && !run.has_failed()) || run.options().verbose) run.Note(printer.Summary());
  return printer.report_count() > 0;
}

bool AcceptAndPrintReports(CheckRun& run) {
  for (const auto& [list, added] : engine::AcceptAllReports(run.check()))
    run.Note(Concat("added ", base::Counted(added, "word"), " to ", base::PlaceName(list)));
  return PrintReports(run);
}

}  // namespace nearmiss::cli

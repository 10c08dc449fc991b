#pragma once
#include "server/cli/check/check_run.h"

// What `check` can do. Each returns whether reports remain.
namespace nearmiss::cli {

bool PrintReports(CheckRun& run);
bool PrintSummary(CheckRun& run);
bool WriteBaseline(CheckRun& run);
bool AcceptAndPrintReports(CheckRun& run);
bool FixAndPrintTheRest(CheckRun& run);
bool PrintFixesAsPatch(CheckRun& run);
bool AskAboutEachWord(CheckRun& run);

}  // namespace nearmiss::cli

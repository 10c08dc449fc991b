#pragma once
#include <string>

#include "server/engine/check/file_check.h"

// What `check` says last, on standard error.
namespace nearmiss::cli {

// "3 reports in 2 files", or "no typos".
std::string ReportTotals(const engine::CheckTotals& totals);

// Those totals, how many files were checked, and what to do next.
std::string ClosingLine(const engine::FileCheck& check, bool is_summary);

// "no file was checked", and the commonest reasons.
std::string WhyNothingWasChecked(const engine::FileCheck& check);

}  // namespace nearmiss::cli

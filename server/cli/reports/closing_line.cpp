#include "server/cli/reports/closing_line.h"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "core/text/strings.h"
#include "server/base/counted.h"

namespace nearmiss::cli {
namespace {

// More reports than one would go through at a sitting.
constexpr std::size_t kManyReports = 20;
constexpr std::size_t kMostReasonsShown = 3;

std::string NextSteps(const engine::FileCheck& check, bool is_summary) {
  const engine::CheckTotals& totals = check.totals();
  const engine::CheckRequest& request = check.request();
  const bool is_sweep = !request.is_staged && !request.changed_since && !request.stdin_bytes;
  const bool has_many = totals.reports > kManyReports;
  std::vector<std::string> steps;
  if (has_many && !is_summary) steps.emplace_back("--summary groups them by word");
  if (totals.clear_reports > 0 && !request.is_staged)
    steps.emplace_back("--fix makes the safe corrections");
  steps.emplace_back("`nearmiss dict add WORD` accepts a word");
  if (has_many && is_sweep && request.honours_baseline && !totals.has_baseline)
    steps.emplace_back("--write-baseline sets them aside");
  return absl::StrJoin(steps, "; ");
}

}  // namespace

std::string ReportTotals(const engine::CheckTotals& totals) {
  if (totals.reports == 0) return "no typos";
  return Concat(base::Counted(totals.reports, "report"), " in ",
                base::Counted(totals.reported_paths.size(), "file"));
}

std::string ClosingLine(const engine::FileCheck& check, bool is_summary) {
  const engine::CheckTotals& totals = check.totals();
  return Concat(ReportTotals(totals), " (", base::Counted(totals.files_checked, "file"), " checked",
                totals.old_reports > 0
                    ? Concat(", ", base::Counted(totals.old_reports, "report"), " in the baseline")
                    : "",
                ")", totals.reports > 0 ? ". Next: " + NextSteps(check, is_summary) : "");
}

std::string WhyNothingWasChecked(const engine::FileCheck& check) {
  const engine::CheckTotals& totals = check.totals();
  const engine::CheckRequest& request = check.request();
  std::vector<std::pair<std::size_t, std::string>> left_out;
  left_out.reserve(totals.left_out.size());
  for (const auto& [reason, count] : totals.left_out) left_out.emplace_back(count, reason);
  std::ranges::stable_sort(left_out, std::greater(), [](const auto& each) { return each.first; });

  std::vector<std::string> reasons;
  for (const auto& [count, reason] : left_out) {
    if (reasons.size() == kMostReasonsShown) {
      reasons.emplace_back("--verbose lists the rest");
      break;
    }
    reasons.push_back(Concat(base::Counted(count, "file"), " left out (", reason, ")"));
  }
  if (reasons.empty() && request.is_staged) reasons.emplace_back("no text is staged there");
  if (reasons.empty() && request.changed_since)
    reasons.push_back(Concat("no text there differs from '", *request.changed_since, "'"));
  if (totals.ignored > 0 && !request.is_staged && !request.changed_since) {
    reasons.push_back(
        Concat(base::Counted(totals.ignored, "path"), " ignored (--no-ignore reads them)"));
  }
  if (reasons.empty()) reasons.emplace_back("none was found");
  return "no file was checked: " + absl::StrJoin(reasons, "; ");
}

}  // namespace nearmiss::cli

#pragma once
#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "server/engine/check/file_check.h"
#include "server/engine/edits/planner.h"
#include "server/engine/edits/rewrites.h"

// Acts on the reports of a check: fixes them, previews the fixes, or accepts the words.
namespace nearmiss::engine {

struct FixSummary {
  std::size_t fix_count = 0;
  std::size_t file_count = 0;
  std::vector<absl::Status> refusals = {};  // As in rewrites.h.
};

// Says why a report was not fixed.
using WhyLeft = absl::FunctionRef<std::string(const spelling::Report&)>;

// Writes the fixes that the options allow. Fixes change the word counts, so it goes on until a
// round changes nothing. Then it calls `on_file` for each file that still has reports.
FixSummary FixFiles(FileCheck& check, const FixOptions& options,
                    absl::FunctionRef<void(const CheckedFile&, WhyLeft)> on_file);

// Visits what the first round would write, each real file once, and changes nothing. Returns
// whether there are any reports.
bool PreviewFixes(FileCheck& check, const FixOptions& options,
                  absl::FunctionRef<void(const absl::StatusOr<Rewrite>&)> visit);

// Lets a plan change the files of the check's last pass, and read those that counted for them.
EditScope ScopeOf(const FileCheck& check, Writer writer = Writer::kNearmiss);

// Removes what a killed run left beside the files.
void RemoveLeftoversOfFixes(const FileCheck& check);

// Adds to the word list of the workspace at `root`, for the next pass. Returns how many were new.
std::size_t AcceptWords(FileCheck& check, const std::string& root,
                        std::span<const std::string> words);

// Accepts every reported word that is not forbidden. Returns how many each word list has gained.
std::map<std::string, std::size_t> AcceptAllReports(FileCheck& check);

}  // namespace nearmiss::engine

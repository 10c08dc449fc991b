#pragma once
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "server/engine/project.h"
#include "server/spelling/report.h"
#include "server/spelling/verdict/trace.h"

namespace nearmiss::engine {

struct WordExplanation {
  std::string word;
  std::optional<spelling::ReportKind> verdict = {};  // None if the word passes.
  std::vector<spelling::Reason> reasons = {};
  std::vector<std::string> suggestions = {};
  bool is_skipped = false;  // As part of an address, say, or outside the scope.
};

// Checks each name with the settings and counts of `file`, or else of the current folder, and says
// what was decided about each of its words. A doubtful name is judged where it stands there: at the
// first place that is reported, else at the first that is not skipped, else at the first. If it
// stands nowhere, it is judged alone.
absl::StatusOr<std::vector<WordExplanation>> ExplainWords(const Project& project,
                                                          std::span<const std::string> names,
                                                          const std::optional<std::string>& file);

}  // namespace nearmiss::engine

#pragma once
#include <string>
#include <vector>

#include "absl/status/statusor.h"

namespace nearmiss::base {

// Runs git in `root`, with no shell between and without the repository's hooks, and returns what it
// printed. FailedPrecondition if git ran and failed. `options` go before the command.
absl::StatusOr<std::string> RunGit(const std::string& root, const std::vector<std::string>& command,
                                   const std::vector<std::string>& options = {});

// Options that switch off the filter programs of the repository's own configuration. The user's,
// such as that of Git LFS, stay.
std::vector<std::string> WithoutOwnFilters(const std::string& root);

}  // namespace nearmiss::base

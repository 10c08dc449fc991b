#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace nearmiss::base {

// Runs git in `root`, with no shell between and without the repository's hooks, and returns what it
// printed. FailedPrecondition if git ran and failed. `options` go before the command, and `input`
// is its standard input.
//
// The variables by which git tells a hook of its repository, such as GIT_INDEX_FILE, are passed on
// only if `root` is that of the current folder.
absl::StatusOr<std::string> RunGit(const std::string& root, const std::vector<std::string>& command,
                                   const std::vector<std::string>& options = {},
                                   std::string_view input = {});

// Options that switch off the filter programs of the repository's own configuration. The user's,
// such as that of Git LFS, stay.
std::vector<std::string> WithoutOwnFilters(const std::string& root);

}  // namespace nearmiss::base

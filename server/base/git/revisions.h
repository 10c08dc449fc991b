#pragma once
#include <string>

#include "absl/status/statusor.h"

namespace nearmiss::base {

// Fails, naming the cause, unless git runs and accepts a repository at `root`.
absl::Status CheckGitRepository(const std::string& root);

// The id of the tree or commit that a revision stands for. One that ends in "..." or "...HEAD"
// stands for its merge base with HEAD. In a shallow clone, an error says what to fetch.
absl::StatusOr<std::string> ResolveRevision(const std::string& revision, const std::string& root);

// The id of the tree without files, which a repository with no commit is compared with.
absl::StatusOr<std::string> EmptyTree(const std::string& root);

}  // namespace nearmiss::base

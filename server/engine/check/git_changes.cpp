#include "server/engine/check/git_changes.h"

#include "core/text/strings.h"

namespace nearmiss::engine {

base::ChangedLines& GitChanges::In(const std::string& root, const std::string& outer_root) {
  const auto [entry, is_new] = by_roots_.try_emplace({root, outer_root});
  // What is staged in a nested repository is no part of the outer one's commit.
  if (!is_new || (root != outer_root && !revision_)) return entry->second;
  absl::StatusOr<base::ChangedLines> changes =
      root != outer_root ? In(outer_root, outer_root).OfNested(root)
      : revision_        ? base::ChangedLines::Since(*revision_, root)
                         : base::ChangedLines::Staged(root);
  if (changes.ok()) {
    entry->second = *std::move(changes);
  } else if (on_problem_) {
    on_problem_({changes.status().code(),
                 Concat(revision_ ? "--changed: " : "--staged: ", changes.status().message())});
  }
  return entry->second;
}

}  // namespace nearmiss::engine

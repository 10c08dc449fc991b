#pragma once
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "server/base/base.h"
#include "server/base/git/changed_lines.h"

namespace nearmiss::engine {

// The changes to which a check is confined, in each repository that it meets. Git is asked once for
// each. Not thread-safe.
class GitChanges {
 public:
  // Without a revision, the changes are the staged ones.
  GitChanges(std::optional<std::string> revision, base::OnProblem on_problem)
      : revision_(std::move(revision)), on_problem_(std::move(on_problem)) {}

  // Of the repository at `root`, which is `outer_root` or nested in it. None after a problem.
  base::ChangedLines& In(const std::string& root, const std::string& outer_root);

 private:
  const std::optional<std::string> revision_;
  const base::OnProblem on_problem_;
  std::map<std::pair<std::string, std::string>, base::ChangedLines> by_roots_;
};

}  // namespace nearmiss::engine

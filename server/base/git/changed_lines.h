#pragma once
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/text/span.h"

namespace nearmiss::base {

// The lines of a git working tree that a revision does not have. Lines are numbered from 1, and end
// at LF alone, as git has it.
class ChangedLines {
 public:
  // Runs git in `root`. A revision that ends in "..." or "...HEAD" stands for its merge base with
  // HEAD. All lines of an untracked file count.
  static absl::StatusOr<ChangedLines> Since(const std::string& revision, const std::string& root);

  // Ranges of line numbers, in order, for a path from the root; null if it has none.
  [[nodiscard]] const std::vector<Span>* Of(std::string_view path) const;

 private:
  void ReadPatch(std::string_view patch);

  std::map<std::string, std::vector<Span>, std::less<>> lines_;
};

}  // namespace nearmiss::base

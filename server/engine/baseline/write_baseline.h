#pragma once
#include <cstddef>
#include <string>
#include <vector>

#include "server/engine/check/file_check.h"

namespace nearmiss::engine {

struct WrittenBaseline {
  std::string path;
  // Of the paths that were checked.
  std::size_t report_count = 0;
  std::size_t file_count = 0;  // With reports.
  bool is_ignored = false;     // By git, so `git add -A` would pass over it.
};

// Makes a pass, and writes the baseline of each workspace in it. What a baseline holds of other
// paths stays. The check must not honour the baseline, and gets the problems.
std::vector<WrittenBaseline> WriteBaselines(FileCheck& check);

}  // namespace nearmiss::engine

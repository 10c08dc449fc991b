#pragma once
#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "server/engine/edits/planner.h"

// Writing a plan. FailedPrecondition is for a file that is left on purpose, and Aborted for one
// that has changed since it was checked.
namespace nearmiss::engine {

// A file's bytes before and after some fixes.
struct Rewrite {
  const Input* input = nullptr;
  base::FileStamp stamp = {};
  std::string before = {};
  std::string after = {};
};

// Writes nothing.
absl::StatusOr<Rewrite> RewriteOf(const PlannedFile& file);

struct WriteResult {
  std::vector<const PlannedFile*> written = {};
  std::vector<absl::Status> refusals = {};
  bool has_left_ties = false;
};

// The tied files are written last. If one of them cannot be, the others are restored, and signals
// wait until that is done.
WriteResult WritePlan(const EditPlan& plan);

}  // namespace nearmiss::engine

#pragma once
#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "server/engine/check/checked_file.h"
#include "server/spelling/fixes/fixes.h"

// Writing fixes back. FailedPrecondition is for a file that is left on purpose, and Aborted for one
// that has changed since it was checked.
namespace nearmiss::engine {

// A file's bytes before and after some fixes.
struct Rewrite {
  const Input* input = nullptr;
  base::FileStamp stamp = {};
  std::string before = {};
  std::string after = {};
};

absl::Status CheckRewritable(const Input& input);

// Writes nothing.
absl::StatusOr<Rewrite> RewriteOf(const CheckedFile& file, std::span<const spelling::Fix> fixes);

absl::Status WriteFixes(const CheckedFile& file, std::span<const spelling::Fix> fixes);

// If one cannot be written, restores those before it. Signals wait until it is done.
absl::Status WriteAllOrNone(std::span<const Rewrite> rewrites);

}  // namespace nearmiss::engine

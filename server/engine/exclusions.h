#pragma once
#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "server/base/paths/path_rules.h"

namespace nearmiss::engine {

// Globs from the command line. They work as the setting `exclude` would in the current folder, and
// for a file outside it, in the root of its repository.
class Exclusions {
 public:
  Exclusions() = default;
  // InvalidArgument, naming the glob, if one is malformed.
  static absl::StatusOr<Exclusions> Of(std::span<const std::string> globs);

  // The rule that excludes the file, else the negated one that spares it, else null.
  [[nodiscard]] const base::PathRules::Rule* Deciding(const std::string& path) const;

 private:
  std::string folder_;
  base::PathRules rules_;
};

}  // namespace nearmiss::engine

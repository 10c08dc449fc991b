#pragma once
#include <string>

#include "absl/status/statusor.h"

namespace nearmiss::cli {

// The UTF-8 text of a file, or of standard input for "-". A binary file is an error.
absl::StatusOr<std::string> ReadTextArgument(const std::string& path);

}  // namespace nearmiss::cli

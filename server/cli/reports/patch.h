#pragma once
#include <string>
#include <string_view>

namespace nearmiss::cli {

// A unified diff of one file's bytes, as `git apply` and `patch -p1` take it. It is short if each
// change stays within its line.
std::string UnifiedDiff(std::string_view path, std::string_view before, std::string_view after);

}  // namespace nearmiss::cli

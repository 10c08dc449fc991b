#pragma once
#include <string>
#include <string_view>

namespace nearmiss::cli {

// The two parts of a unified diff of one file's bytes, as `git apply` and `patch -p1` take it. The
// hunks are short if each change stays within its line.
std::string UnifiedHeader(std::string_view path);
std::string UnifiedHunks(std::string_view before, std::string_view after);

}  // namespace nearmiss::cli

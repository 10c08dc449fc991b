#pragma once
#include <string>
#include <vector>

namespace nearmiss::base {

// The absolute paths that the .gitmodules of an absolute folder lists. None if it has no such file.
std::vector<std::string> ListedSubmodules(const std::string& folder);

}  // namespace nearmiss::base

#pragma once
#include <string>
#include <vector>

#include <set>
#include "server/workspace/walk/walk.h"

namespace nearmiss::workspace {

// The given files and a fixed amount of the text nearest to them, the same on every run. `given`
// has all the files of `walked_folders`, and some of those in `other_folders`. All paths are
// absolute and in the folder `root`, and both lists of files are sorted. Repositories are left out.
std::vector<WalkedFile> WithNearbyFiles(const std::string& root, std::vector<WalkedFile> given,
                                        const std::set<std::string>& walked_folders,
                                        const std::set<std::string>& other_folders);

}  // namespace nearmiss::workspace

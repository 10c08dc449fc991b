#pragma once
#include <span>
#include <string>
#include <vector>

#include "server/engine/edits/site.h"

// What a name must pass besides the tests of any edit. Each reason is empty if there is none.
namespace nearmiss::engine {

// The sites of a group that holds a name, each with its replacement.
using Rename = std::vector<const Site*>;

// Why the name may be another project's, or cannot take its new form.
std::string WhyNameIsNotFree(const Rename& rename);

// For each rename, why its new name is taken, or its old one is used where the plan has not looked.
// This reads the workspace again, and also its ignored files.
std::vector<std::string> FindClashes(TextStore& texts, std::span<const Rename> renames);

}  // namespace nearmiss::engine

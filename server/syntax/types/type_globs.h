#pragma once
#include <string_view>

#include "server/base/paths/path_rules.h"

namespace nearmiss::syntax {

// Adds the globs for the files of a type as cspell or typos names it, such as "typescript" or "py".
// They are those tools' lists, which differ from ours.
void AddFileTypeGlobs(std::string_view type, base::PathRules& rules);

}  // namespace nearmiss::syntax

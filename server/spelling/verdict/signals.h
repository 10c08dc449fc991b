#pragma once
#include <string_view>
#include <vector>

#include "server/spelling/verdict/features.h"
#include "server/spelling/verdict/trace.h"

namespace nearmiss::spelling {

// Sums what the forest makes of the features under a few names, strongest first, and leaves out the
// faint ones. `meant` may be empty.
std::vector<Reason> SignalsOf(const Forest& forest, const Features& features,
                              std::string_view meant);

}  // namespace nearmiss::spelling

#pragma once
#include <string_view>
#include <vector>

#include "server/spelling/verdict/features.h"
#include "server/spelling/verdict/trace.h"

namespace nearmiss::spelling {

// Sums the features' weights under a few names, strongest first, and leaves out the faint ones.
std::vector<Reason> SignalsOf(const Features& features, std::string_view meant,
                              bool has_line_features);

}  // namespace nearmiss::spelling

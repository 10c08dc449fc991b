#pragma once
#include "server/cli/options/options.h"

namespace nearmiss::cli {

void AddSuggestCommand(Options& program);

}  // namespace nearmiss::cli

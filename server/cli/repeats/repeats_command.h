#pragma once
#include "server/cli/options/options.h"

namespace nearmiss::cli {

void AddRepeatsCommand(Options& program);

}  // namespace nearmiss::cli

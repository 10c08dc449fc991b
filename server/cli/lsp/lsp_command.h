#pragma once
#include "server/cli/options/options.h"

namespace nearmiss::cli {

void AddLspCommand(Options& program);

}  // namespace nearmiss::cli

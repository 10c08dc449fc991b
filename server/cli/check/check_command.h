#pragma once
#include "server/cli/options/options.h"

namespace nearmiss::cli {

void AddCheckCommand(Options& program);

}  // namespace nearmiss::cli

#pragma once
#include "server/cli/options/options.h"

namespace nearmiss::cli {

void AddCompareCommand(Options& program);

}  // namespace nearmiss::cli

#pragma once
#include "server/cli/options/options.h"

namespace nearmiss::cli {

void AddIndexCommand(Options& program);

}  // namespace nearmiss::cli

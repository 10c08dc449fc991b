#pragma once
#include "server/cli/options/options.h"

namespace nearmiss::cli {

void AddGenerateCommand(Options& program);

}  // namespace nearmiss::cli

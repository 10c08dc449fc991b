#pragma once
#include "server/cli/options/options.h"

namespace nearmiss::cli {

void AddDictCommand(Options& program);

}  // namespace nearmiss::cli

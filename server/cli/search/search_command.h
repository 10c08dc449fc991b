#pragma once
#include "server/cli/options/options.h"

namespace nearmiss::cli {

void AddSearchCommand(Options& program);

}  // namespace nearmiss::cli

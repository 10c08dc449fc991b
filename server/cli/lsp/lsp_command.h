#pragma once
#include "server/cli/options/options.h"

namespace nearmiss {

void AddLspCommand(Options& program);

}  // namespace nearmiss

#pragma once
#include "server/cli/options/options.h"

namespace nearmiss {

void AddRepeatsCommand(Options& program);

}  // namespace nearmiss

#pragma once
#include "server/cli/options/options.h"

namespace nearmiss {

void AddCheckCommand(Options& program);

}  // namespace nearmiss

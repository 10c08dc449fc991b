#pragma once
#include "server/cli/options/options.h"

namespace nearmiss {

void AddCompareCommand(Options& program);

}  // namespace nearmiss

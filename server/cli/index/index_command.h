#pragma once
#include "server/cli/options/options.h"

namespace nearmiss {

void AddIndexCommand(Options& program);

}  // namespace nearmiss

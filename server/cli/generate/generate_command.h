#pragma once
#include "server/cli/options/options.h"

namespace nearmiss {

void AddGenerateCommand(Options& program);

}  // namespace nearmiss

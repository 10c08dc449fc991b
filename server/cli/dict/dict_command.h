#pragma once
#include "server/cli/options/options.h"

namespace nearmiss {

void AddDictCommand(Options& program);

}  // namespace nearmiss

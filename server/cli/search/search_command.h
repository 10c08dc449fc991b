#pragma once
#include "server/cli/options/options.h"

namespace nearmiss {

void AddSearchCommand(Options& program);

}  // namespace nearmiss

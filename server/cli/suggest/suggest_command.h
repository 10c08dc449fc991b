#pragma once
#include "server/cli/options/options.h"

namespace nearmiss {

void AddSuggestCommand(Options& program);

}  // namespace nearmiss

#pragma once
#include "server/lsp/state/session.h"

namespace nearmiss::lsp {

// Handles `nearmiss/search` and `workspace/symbol`.
void AddSearch(Session& session);

}  // namespace nearmiss::lsp

#pragma once
#include "server/lsp/state/session.h"

namespace nearmiss::lsp {

// Completes the workspace's words and identifiers.
void AddCompletion(Session& session);

}  // namespace nearmiss::lsp

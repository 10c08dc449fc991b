#pragma once
#include "server/lsp/state/session.h"

namespace nearmiss::lsp {

// Tells of indexing: on request, as progress, and by notification.
void AddStatus(Session& session);

}  // namespace nearmiss::lsp

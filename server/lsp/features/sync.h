#pragma once
#include "server/lsp/state/session.h"

namespace nearmiss::lsp {

// Follows the client's documents, folders and file events.
void AddSync(Session& session);

// Opens the folders that the parameters of `initialize` name.
void OpenInitialFolders(Session& session, JsonView params);

}  // namespace nearmiss::lsp

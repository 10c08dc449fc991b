#pragma once
#include "server/lsp/state/session.h"

namespace nearmiss::lsp {

// The server's capabilities, given the client and the initial settings. A feature that is turned
// off is left out, and registered if it is turned on later. Call it once.
base::Json AnnounceCapabilities(Session& session);

}  // namespace nearmiss::lsp

#pragma once
#include "server/lsp/state/session.h"

namespace nearmiss::lsp {

// A hover on a marked word says why it was marked.
void AddHover(Session& session);

}  // namespace nearmiss::lsp

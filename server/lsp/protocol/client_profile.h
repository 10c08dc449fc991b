#pragma once
#include "server/lsp/protocol/json_view.h"
#include "server/lsp/text/positions.h"

namespace nearmiss::lsp {

// What the client said at `initialize` that it can do, and what follows from that.
struct ClientProfile {
  PositionEncoding encoding = PositionEncoding::kUtf16;
  // If so, the diagnostics of open documents are never published.
  bool pulls_diagnostics = false;
  bool refreshes_diagnostics = false;
  bool takes_versioned_edits = false;
  bool confirms_edits = false;
  bool gives_configuration = false;
  bool shows_progress = false;
  bool wants_status = false;
  bool registers_completion = false;
  bool registers_symbols = false;
};

// Anything missing or malformed counts as not supported.
ClientProfile ReadClientProfile(JsonView capabilities);

std::string_view NameOf(PositionEncoding encoding);

}  // namespace nearmiss::lsp

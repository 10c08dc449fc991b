// The language server: JSON-RPC in, calls of the engine out.
//
// A Connection (`transport`) frames messages, and an Endpoint (`protocol`) routes them to handlers
// on one thread that never blocks. A Session (`state`) holds the open documents and the engine's
// objects, and sends work to thread pools. The handlers are in `diagnostics`, `editing` and
// `features`; they learn of changes through Events, not from each other. URIs and UTF-16 positions
// (`text`) end here. A handler refuses a malformed message by throwing RpcError, which the Endpoint
// turns into the answer.
#pragma once
#include <cstdint>
#include <functional>
#include <optional>

#include "absl/status/statusor.h"

namespace nearmiss::lsp {

struct ServeOptions {
  // On loopback. Without one, the client is on standard input and output.
  std::optional<std::uint16_t> port;
  std::function<void(std::uint16_t port)> on_listening;
  // The server ends when this process does.
  std::optional<std::int64_t> client_process;
};

// Runs the language server until its client leaves. Returns the exit status that the protocol asks
// for; should workers be slow to stop, it ends the process with that status instead.
absl::StatusOr<int> Serve(const ServeOptions& options);

}  // namespace nearmiss::lsp

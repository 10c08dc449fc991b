#include "server/cli/lsp/lsp_command.h"

#include <cstdint>
#include <limits>
#include <memory>

#include "core/text/strings.h"
#include "server/cli/output/terminal.h"
#include "server/lsp/serve.h"

namespace nearmiss::cli {
namespace {

struct LspArguments {
  bool uses_stdio = false;
  std::optional<std::size_t> port;
  std::optional<std::size_t> client_process;
};

int RunLsp(const LspArguments& arguments) {
  if (arguments.port && arguments.uses_stdio) {
    return Fail(absl::InvalidArgumentError("--stdio and --port exclude each other"));
  }
  if (arguments.port > std::numeric_limits<std::uint16_t>::max()) {
    return Fail(absl::InvalidArgumentError(
        Concat("--port: ", *arguments.port, " is not between 0 and 65535")));
  }
  const absl::StatusOr<int> status = lsp::Serve({
      .port = arguments.port,
      .on_listening =
          [](std::uint16_t port) { PrintError(Concat("listening on 127.0.0.1:", port)); },
      .client_process = arguments.client_process,
  });
  return status.ok() ? *status : Fail(status.status());
}

}  // namespace

void AddLspCommand(Options& program) {
  const auto arguments = std::make_shared<LspArguments>();
  Options command = program.Subcommand("lsp", "Run the language server for an editor");
  command.Flag("--stdio", arguments->uses_stdio, "Talk on standard input and output (the default)");
  command.Value("--port", "N", arguments->port,
                "Wait for one client on this port of 127.0.0.1; 0 takes a free one");
  command.Value("--clientProcessId", "PID", arguments->client_process,
                "End when this process does");
  command.Examples({
      "nearmiss lsp              as an editor starts it",
      "nearmiss lsp --port 7658  for a client that connects",
  });
  command.Action([arguments] { return RunLsp(*arguments); });
}

}  // namespace nearmiss::cli

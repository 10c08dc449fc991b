#include <unistd.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "clients/cli/script/modes.h"
#include "clients/cli/session/config.h"
#include "clients/cli/transport/errors.h"
#include "server/cli/options/options.h"
#include "server/cli/output/terminal.h"

namespace nearmiss::client {
namespace {

struct Flags {
  std::string own_path;
  std::optional<std::string> server;
  std::optional<std::size_t> port;
  std::optional<double> timeout;
  std::optional<std::string> initialize;
  bool trace = false;
  bool latency = false;
  std::string first;  // The subcommand's arguments.
  std::string second;
  std::optional<std::string> json;
  std::vector<std::string> more_files;
};

// The nearmiss beside this program, else the one on PATH.
std::string DefaultServer(const std::string& own_path) {
  const std::size_t slash = own_path.rfind('/');
  if (slash == std::string::npos) return "nearmiss";
  const std::string sibling = own_path.substr(0, slash + 1) + "nearmiss";
  return access(sibling.c_str(), X_OK) == 0 ? sibling : "nearmiss";
}

Address AddressOf(const Flags& flags) {
  if (flags.port) return static_cast<std::uint16_t>(*flags.port);
  if (flags.server) return std::vector<std::string>{"/bin/sh", "-c", *flags.server};
  return std::vector<std::string>{DefaultServer(flags.own_path), "lsp"};
}

int Run(const Flags& flags, const std::function<int(const Config&)>& mode) {
  if (flags.port && (flags.server || *flags.port == 0 || *flags.port > UINT16_MAX)) {
    Log("nearmiss-client: --port takes a number from 1 to 65535, and excludes --server");
    return cli::kExitError;
  }
  Config config{.address = AddressOf(flags), .trace = flags.trace, .report_latency = flags.latency};
  if (flags.timeout) config.timeout_seconds = *flags.timeout;
  if (flags.initialize) config.initialize_patch = *flags.initialize;
  return mode(config);
}

// The options may stand before or after a subcommand.
void Define(cli::Options& command, Flags& flags, const std::function<int(const Config&)>& mode) {
  command.Value("--server", "COMMAND", flags.server, "Start this server (default: nearmiss lsp)");
  command.Value("--port", "N", flags.port, "Connect to a server on this loopback port");
  command.Value("--timeout", "SECONDS", flags.timeout,
                "Wait this long for an answer (default: 10)");
  command.Value("--initialize", "JSON", flags.initialize, "Change the parameters of initialize");
  command.Flag("--trace", flags.trace, "Show the traffic on standard error");
  command.Flag("--latency", flags.latency, "End with latency percentiles on standard error");
  command.Action([&flags, mode] { return Run(flags, mode); });
}

std::vector<std::string> WordsWithJson(const std::string& command, const Flags& flags) {
  if (flags.json) return {command, flags.first, *flags.json};
  return {command, flags.first};
}

void DeclareCommands(cli::Options& program, Flags& flags) {
  Define(program, flags, RunPrompt);

  cli::Options diagnostics = program.Subcommand("diagnostics", "Print the diagnostics of files");
  diagnostics.Required("FILE", flags.first, "The file");
  diagnostics.Rest("MORE", flags.more_files, "Further files");
  Define(diagnostics, flags, [&flags](const Config& config) {
    flags.more_files.insert(flags.more_files.begin(), flags.first);
    return ShowDiagnostics(config, flags.more_files);
  });

  cli::Options actions =
      program.Subcommand("actions", "Print the titles of the code actions at a place");
  actions.Required("FILE", flags.first, "The file");
  actions.Required("PLACE", flags.second, "LINE:COLUMN, counted from 1");
  Define(actions, flags, [&flags](const Config& config) {
    return RunOnce(config, {"actions", flags.first, flags.second}, 0);
  });

  cli::Options search = program.Subcommand("search", "Search the workspace with nearmiss/search");
  search.Required("QUERY", flags.first, "The text to find");
  search.Value("JSON", "", flags.json, "Further parameters");
  Define(search, flags, [&flags](const Config& config) {
    return RunOnce(config, WordsWithJson("search", flags), 1);
  });

  cli::Options request = program.Subcommand("request", "Send any request and print its result");
  request.Required("METHOD", flags.first, "The method");
  request.Value("JSON", "", flags.json, "Its parameters");
  Define(request, flags, [&flags](const Config& config) {
    return RunOnce(config, WordsWithJson("request", flags), 0);
  });

  cli::Options run = program.Subcommand("run", "Run a script of commands and expectations");
  run.Required("SCRIPT", flags.first, "The script, or - for standard input");
  Define(run, flags, [&flags](const Config& config) { return RunScript(config, flags.first); });

  program.Examples({
      "nearmiss-client                                     a prompt; try `help`",
      "nearmiss-client actions notes.txt 1:4               the fixes at line 1, column 4",
      "nearmiss-client --server clangd diagnostics main.c  ask another server",
      "nearmiss-client --trace run fix.lsp                 run a script and show the traffic",
  });
}

}  // namespace
}  // namespace nearmiss::client

int main(int argc, char** argv) {
  nearmiss::client::Flags flags;
  flags.own_path = argv[0];
  return nearmiss::cli::Options::Main("nearmiss-client",
                                      "Drives a language server on the current folder.", argc, argv,
                                      [&flags](nearmiss::cli::Options& program) {
                                        nearmiss::client::DeclareCommands(program, flags);
                                      });
}

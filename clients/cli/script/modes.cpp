#include "clients/cli/script/modes.h"

#include <algorithm>
#include <iostream>
#include <iterator>
#include <nlohmann/json.hpp>

#include "absl/functional/function_ref.h"
#include "clients/cli/script/expectations.h"
#include "clients/cli/script/interpreter.h"
#include "clients/cli/script/line_input.h"
#include "clients/cli/session/files.h"
#include "clients/cli/transport/errors.h"
#include "core/text/strings.h"
#include "server/cli/output/terminal.h"

namespace nearmiss::client {
namespace {

constexpr std::string_view kProgramPrefix = "nearmiss-client: ";

// Returns the step's status, or reports its failure after `prefix` and returns the status for that.
int Attempt(State& state, std::string_view prefix, absl::FunctionRef<int()> step) {
  try {
    return step();
  } catch (const Mismatch& mismatch) {
    Log(Concat(prefix, mismatch.what()));
    return 1;
  } catch (const ServerFault& fault) {
    Log(Concat(prefix, fault.what()));
    state.Kill();
  } catch (const Json::exception& error) {
    Log(Concat(prefix, "JSON of the wrong shape: ", error.what()));
  } catch (const std::runtime_error& error) {
    Log(Concat(prefix, error.what()));
  }
  return cli::kExitError;
}

// Runs `work`, then shuts the server down.
int WithServer(const Config& config, absl::FunctionRef<int(State&)> work) {
  State state(config);
  const int status = Attempt(state, kProgramPrefix, [&] {
    CheckTimeout(config.timeout_seconds);
    if (!ParseJson(config.initialize_patch).is_object()) {
      throw CommandError("--initialize takes a JSON object");
    }
    return work(state);
  });
  const int final_status = Attempt(state, kProgramPrefix, [&] {
    state.Finish();
    return 0;
  });
  if (config.report_latency) {
    for (const std::string& row : state.latencies.Table()) Log(row);
  }
  return std::max(status, final_status);
}

// A server may revise its first diagnostics once it has read the rest of the workspace.
Outcome SettledDiagnostics(State& state, const std::string& file) {
  const Argument words[] = {{"diagnostics"}, {file}};
  RunCommand(state, words);
  Editor& editor = state.editor();
  Rpc& rpc = editor.rpc();
  if (!rpc.TryAwait("its work to end", [&] { return editor.is_idle(); }, rpc.Deadline())) {
    Log(Concat(kProgramPrefix, "the server is still at work, so its diagnostics may change"));
  }
  return RunCommand(state, words);
}

int RunStatements(State& state, const std::string& path, const std::vector<Statement>& statements) {
  Interpreter interpreter(state, /*echo=*/false);
  for (std::size_t i = 0; i < statements.size() && !interpreter.has_quit(); ++i) {
    const Statement& statement = statements[i];
    const bool is_judged =
        i + 1 < statements.size() && Interpreter::IsExpectation(statements[i + 1].text);
    const std::string place = Concat(path, ":", statement.line, ": ", statement.text, "\n  ");
    const int status = Attempt(state, place, [&] {
      interpreter.Execute(statement.text);
      const ErrorResponse* error = interpreter.unexpected_error();
      if (error != nullptr && !is_judged) throw ErrorResponse(*error);
      return 0;
    });
    if (status != 0) return status;
  }
  return 0;
}

}  // namespace

int ShowDiagnostics(const Config& config, const std::vector<std::string>& files) {
  return WithServer(config, [&](State& state) {
    int status = 0;
    for (const std::string& file : files) {
      const auto show = [&] {
        const Outcome outcome = SettledDiagnostics(state, file);
        PrintLines(outcome.lines);
        return outcome.lines.empty() ? 0 : 1;
      };
      status = std::max(status, Attempt(state, kProgramPrefix, show));
    }
    return status;
  });
}

int RunOnce(const Config& config, const std::vector<std::string>& words, int status_if_empty) {
  return WithServer(config, [&](State& state) {
    std::vector<Argument> arguments;
    arguments.reserve(words.size());
    for (const std::string& word : words) arguments.push_back({word});
    const Outcome outcome = RunCommand(state, arguments);
    PrintLines(outcome.lines);
    return outcome.lines.empty() ? status_if_empty : 0;
  });
}

int RunScript(const Config& config, const std::string& path) {
  return WithServer(config, [&](State& state) {
    const std::string script =
        path == "-" ? std::string(std::istreambuf_iterator<char>(std::cin), {}) : ReadDisk(path);
    return RunStatements(state, path, SplitStatements(script));
  });
}

int RunPrompt(const Config& config) {
  return WithServer(config, [](State& state) {
    LineInput input;
    Interpreter interpreter(state, /*echo=*/true);
    int worst = 0;
    while (!interpreter.has_quit()) {
      const std::optional<std::string> line = input.Read();
      if (!line) break;
      const auto execute = [&] {
        for (const Statement& statement : SplitStatements(*line)) {
          interpreter.Execute(statement.text);
        }
        return 0;
      };
      worst = std::max(worst, Attempt(state, "  ", execute));
    }
    return input.is_terminal() ? 0 : worst;
  });
}

}  // namespace nearmiss::client

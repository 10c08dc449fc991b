#include "clients/cli/script/interpreter.h"

#include <nlohmann/json.hpp>

#include "absl/strings/str_format.h"
#include "clients/cli/script/expectations.h"
#include "clients/cli/session/files.h"
#include "clients/cli/transport/errors.h"
#include "core/text/strings.h"
#include "server/cli/output/terminal.h"

namespace nearmiss::client {
namespace {

constexpr std::chrono::milliseconds kRetryPause(10);

constexpr std::string_view kOwnHelp = R"(
expect LINE...               the last command printed exactly these lines
expect nothing | count N     ... or none, or that many
expect contains|lacks TEXT   ... or lines with, or without, the text
expect json [POINTER] PATTERN
expect error [CODE]
eventually ...               like expect, repeating the command until it holds
print | json                 show the last command's lines, or its result
repeat N COMMAND...          run a command N times
help | quit

Quote text as in JSON: edit notes.txt 1:4-1:11 "receive\n"
)";

void PrintHelp() {
  for (const std::span<const Command> group : {DocumentCommands(), ProtocolCommands()}) {
    for (const Command& command : group) {
      cli::Print(absl::StrFormat("%-28s %s\n", AbslView(command.usage), AbslView(command.summary)));
    }
  }
  cli::Print(kOwnHelp);
}

}  // namespace

void PrintLines(const std::vector<std::string>& lines) {
  std::string out;
  for (const std::string& line : lines) {
    cli::AppendPrintable(line, out);
    out += '\n';
  }
  cli::Print(out);
}

bool Interpreter::IsExpectation(std::string_view statement) {
  return statement.starts_with("expect") || statement.starts_with("eventually");
}

void Interpreter::Execute(std::string_view statement) {
  const std::vector<Argument> words =
      SplitArguments(statement, [this](const std::string& name) { return Variable(name); });
  if (words.empty()) return;
  const std::string& name = words[0].text;
  const Arguments arguments = Arguments(words).subspan(1);
  if (name == "expect" || name == "eventually") {
    Expect(arguments, /*may_repeat=*/name == "eventually");
  } else if (name == "repeat") {
    if (arguments.size() < 2) throw CommandError("usage: repeat N COMMAND...");
    Run(arguments.subspan(1), arguments[0].AsCount());
  } else if (name == "print") {
    PrintLines(outcome_.lines);
  } else if (name == "json") {
    PrintLines(JsonOutcome(outcome_.result()).lines);
  } else if (name == "help") {
    PrintHelp();
  } else if (name == "quit") {
    has_quit_ = true;
  } else {
    Run(words, 1);
  }
}

std::optional<Json> Interpreter::Variable(const std::string& name) const {
  if (name == "root") return UriOf(CurrentFolder());
  if (name == "dir") return CurrentFolder();
  if (!name.starts_with('/')) return std::nullopt;
  if (!outcome_.result().contains(Json::json_pointer(name))) {
    throw CommandError(Concat("the last result has no ", name));
  }
  return At(outcome_.result(), name);
}

void Interpreter::Run(Arguments words, std::size_t times) {
  last_command_.assign(words.begin(), words.end());
  for (std::size_t i = 0; i < times; ++i) {
    RunLast();
    if (error_) break;
  }
  if (echo_) PrintLines(outcome_.lines);
  if (echo_ && error_) Log(error_->what());
}

void Interpreter::RunLast() {
  outcome_ = {};
  error_.reset();
  is_error_expected_ = false;
  try {
    outcome_ = RunCommand(state_, last_command_);
  } catch (const ErrorResponse& error) {
    error_ = error;
  }
}

void Interpreter::Expect(Arguments expectation, bool may_repeat) {
  if (last_command_.empty()) throw CommandError("no command has run yet");
  const Clock::time_point deadline = may_repeat ? state_.rpc().Deadline() : Clock::time_point();
  while (const std::optional<Mismatch> mismatch = Judge(expectation, outcome_, error_)) {
    if (Clock::now() >= deadline) throw Mismatch(*mismatch);
    state_.rpc().Listen(kRetryPause);
    RunLast();
  }
  is_error_expected_ = true;
}

}  // namespace nearmiss::client

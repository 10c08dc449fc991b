#pragma once
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "clients/cli/script/commands.h"
#include "clients/cli/script/state.h"
#include "clients/cli/session/rpc.h"

namespace nearmiss::client {

void PrintLines(const std::vector<std::string>& lines);

// Runs statements: commands, and those such as `expect` that use the last command's outcome.
class Interpreter {
 public:
  // With `echo`, each command prints its outcome and its error response, as the prompt wants.
  Interpreter(State& state, bool echo) : state_(state), echo_(echo) {}

  // Throws Mismatch, CommandError or ServerFault.
  void Execute(std::string_view statement);

  // The last command's error response, unless an expectation has accepted it.
  [[nodiscard]] const ErrorResponse* unexpected_error() const {
    return error_ && !is_error_expected_ ? &*error_ : nullptr;
  }
  [[nodiscard]] bool has_quit() const { return has_quit_; }

  static bool IsExpectation(std::string_view statement);

 private:
  [[nodiscard]] std::optional<Json> Variable(const std::string& name) const;
  void Run(Arguments words, std::size_t times);
  void RunLast();
  void Expect(Arguments expectation, bool may_repeat);

  State& state_;
  bool echo_;
  bool has_quit_ = false;
  std::vector<Argument> last_command_;
  Outcome outcome_;
  std::optional<ErrorResponse> error_;
  bool is_error_expected_ = false;
};

}  // namespace nearmiss::client

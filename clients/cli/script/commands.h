#pragma once
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "clients/cli/script/state.h"
#include "clients/cli/script/syntax.h"
#include "clients/cli/session/json.h"

namespace nearmiss::client {

using Arguments = std::span<const Argument>;

class Outcome {
 public:
  Outcome();
  explicit Outcome(Json result);

  [[nodiscard]] const Json& result() const { return *result_; }

  std::vector<std::string> lines;  // The printed form.

 private:
  std::shared_ptr<const Json> result_;
};

struct Command {
  // The name, then a word for each argument. Optional ones come last and start with '['.
  std::string_view usage;
  std::string_view summary;
  Outcome (*run)(State&, Arguments);
};

std::span<const Command> DocumentCommands();
std::span<const Command> ProtocolCommands();

// Runs the command that the first word names on the other words.
Outcome RunCommand(State& state, Arguments words);

// An outcome that prints its result as indented JSON.
Outcome JsonOutcome(Json result);
// An outcome whose result is the text, and that prints its lines.
Outcome TextOutcome(const std::string& text);

std::vector<std::string> LinesOf(std::string_view text);

}  // namespace nearmiss::client

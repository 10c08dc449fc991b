#pragma once
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "clients/cli/script/state.h"
#include "clients/cli/script/syntax.h"
#include "clients/cli/session/json.h"

namespace nearmiss::client {

using Arguments = std::span<const Argument>;

struct Outcome {
  Json result = nullptr;
  std::vector<std::string> lines = {};  // The printed form.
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

}  // namespace nearmiss::client

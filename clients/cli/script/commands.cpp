#include "clients/cli/script/commands.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "clients/cli/transport/errors.h"
#include "core/text/lines.h"
#include "core/text/strings.h"

namespace nearmiss::client {
namespace {

const Command& FindCommand(const std::string& name) {
  for (const std::span<const Command> group : {DocumentCommands(), ProtocolCommands()}) {
    for (const Command& command : group) {
      if (command.usage.substr(0, command.usage.find(' ')) == name) return command;
    }
  }
  throw CommandError(Concat("unknown command '", name, "'; `help` lists them"));
}

}  // namespace

Outcome::Outcome() : Outcome(Json()) {}

Outcome::Outcome(Json result) : result_(std::make_shared<Json>(std::move(result))) {}

Outcome RunCommand(State& state, Arguments words) {
  const Command& command = FindCommand(words.front().text);
  const Arguments arguments = words.subspan(1);
  const std::size_t most = std::ranges::count(command.usage, ' ');
  const std::size_t least = most - std::ranges::count(command.usage, '[');
  if (arguments.size() < least || arguments.size() > most) {
    throw CommandError(Concat("usage: ", command.usage));
  }
  return command.run(state, arguments);
}

Outcome JsonOutcome(Json result) {
  Outcome outcome(std::move(result));
  outcome.lines = LinesOf(Dump(outcome.result(), 2));
  return outcome;
}

Outcome TextOutcome(const std::string& text) {
  Outcome outcome(text);
  outcome.lines = LinesOf(text);
  return outcome;
}

std::vector<std::string> LinesOf(std::string_view text) {
  std::vector<std::string> lines;
  ForEachLine(text, [&](Span line) { lines.emplace_back(line.In(text)); });
  return lines;
}

}  // namespace nearmiss::client

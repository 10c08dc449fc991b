#pragma once
#include <string>
#include <vector>

#include "server/cli/options/command_spec.h"

// Files that are made from the declared commands, and so cannot fall out of step with them.
namespace nearmiss::cli {

std::string ManualPage(const CommandSpec& program);
std::string BashCompletions(const CommandSpec& program);
std::string ZshCompletions(const CommandSpec& program);
std::string FishCompletions(const CommandSpec& program);

// Calls visit(names from the program's down, command) for the command and all below it.
template <typename Visit>
void ForEachCommand(const CommandSpec& command, Visit visit, std::vector<std::string> names = {}) {
  names.push_back(command.name);
  visit(names, command);
  for (const CommandSpec& inner : command.subcommands) ForEachCommand(inner, visit, names);
}

}  // namespace nearmiss::cli

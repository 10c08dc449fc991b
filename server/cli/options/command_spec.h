#pragma once
#include <string>
#include <vector>

namespace nearmiss::cli {

struct ArgumentSpec {
  std::vector<std::string> names;  // "-k" and "--max-edits", or "PATH".
  std::string value;               // "N", or "text|json"; empty if it takes none.
  std::string help;
};

// What a command's --help says, as data.
struct CommandSpec {
  std::string name;
  std::string summary;
  std::vector<ArgumentSpec> positionals = {};
  std::vector<ArgumentSpec> options = {};
  std::vector<std::string> examples = {};
  std::vector<CommandSpec> subcommands = {};
};

}  // namespace nearmiss::cli

#include "server/cli/generate/generate_command.h"

#include "server/cli/generate/generators.h"
#include "server/cli/output/terminal.h"

namespace nearmiss::cli {

void AddGenerateCommand(Options& program) {
  Options generate =
      program.Subcommand("generate", "Print the manual page or a shell's completions");
  generate.Examples({"nearmiss generate man | man -l -", "source <(nearmiss generate bash)"});
  const auto declare = [&](const char* name, const char* summary, auto* write) {
    generate.Subcommand(name, summary).Action([program, write] {
      Print(write(program.Describe()));
      return 0;
    });
  };
  declare("man", "The manual page", ManualPage);
  declare("bash", "Completions for bash", BashCompletions);
  declare("zsh", "Completions for zsh", ZshCompletions);
  declare("fish", "Completions for fish", FishCompletions);
}

}  // namespace nearmiss::cli

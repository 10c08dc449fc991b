#include "server/cli/commands.h"

#include "server/cli/check/check_command.h"
#include "server/cli/compare/compare_command.h"
#include "server/cli/dict/dict_command.h"
#include "server/cli/generate/generate_command.h"
#include "server/cli/index/index_command.h"
#include "server/cli/lsp/lsp_command.h"
#include "server/cli/options/options.h"
#include "server/cli/repeats/repeats_command.h"
#include "server/cli/search/search_command.h"
#include "server/cli/suggest/suggest_command.h"

namespace nearmiss::cli {
void DeclareCommands(Options& program) {
  AddCheckCommand(program);
  AddSuggestCommand(program);
  AddSearchCommand(program);
  AddIndexCommand(program);
  AddDictCommand(program);
  AddLspCommand(program);
  AddCompareCommand(program);
  AddRepeatsCommand(program);
  AddGenerateCommand(program);
  program.Examples({
      "nearmiss check                     report the typos in this folder",
      "nearmiss check --fix               correct the clear ones in comments and prose",
      "nearmiss search spin_lock_irqsvae  find text despite a typo",
  });
}

}  // namespace nearmiss::cli

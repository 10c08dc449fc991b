// The command line: flags in, text and an exit status out.
//
// Each command has a folder, with one function that declares its flags through Options (`options`)
// and gives the action to run. The action translates the flags into a call of the engine, and the
// answer into text or JSON. `reports` has the formats of `check`. All text goes out through
// `output`, which keeps users' text from acting on the terminal. Nothing here decides what is
// checked or edited.
#pragma once
#include "server/cli/options/options.h"

namespace nearmiss::cli {

void DeclareCommands(Options& program);

}  // namespace nearmiss::cli

#pragma once
#include <string>
#include <vector>

#include "clients/cli/session/config.h"

// The ways to run the client. Each reports its own failures and returns the exit status.
namespace nearmiss::client {

// 1 if any of the files has diagnostics.
int ShowDiagnostics(const Config& config, const std::vector<std::string>& files);

// Runs one command on arguments that are taken as they are. `status_if_empty` is for a command that
// prints nothing.
int RunOnce(const Config& config, const std::vector<std::string>& words, int status_if_empty);

// "-" is standard input.
int RunScript(const Config& config, const std::string& path);

// Goes on after a failure. Unless the input is a terminal, returns the worst status that it met.
int RunPrompt(const Config& config);

}  // namespace nearmiss::client

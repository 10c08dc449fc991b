#include "clients/cli/script/line_input.h"

#include <editline/readline.h>
#include <unistd.h>

#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <iostream>

namespace nearmiss::client {
namespace {

constexpr int kHistoryLength = 1000;

std::string PrepareHistoryPath() {
  const char* state = std::getenv("XDG_STATE_HOME");
  const char* home = std::getenv("HOME");
  std::filesystem::path folder;
  if (state != nullptr && *state != '\0') {
    folder = std::filesystem::path(state) / "nearmiss";
  } else if (home != nullptr) {
    folder = std::filesystem::path(home) / ".local/state/nearmiss";
  }
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  return error ? "" : folder / "client-history";
}

}  // namespace

LineInput::LineInput() : is_terminal_(isatty(STDIN_FILENO) == 1) {
  if (!is_terminal_) return;
  // libedit drops what the locale cannot express, and the protocol is UTF-8 in any locale.
  if (std::setlocale(LC_CTYPE, "C.UTF-8") == nullptr) std::setlocale(LC_CTYPE, "");
  history_path_ = PrepareHistoryPath();
  using_history();
  stifle_history(kHistoryLength);
  if (!history_path_.empty()) read_history(history_path_.c_str());
}

std::optional<std::string> LineInput::Read() {
  std::string line;
  if (!is_terminal_) return std::getline(std::cin, line) ? std::optional(line) : std::nullopt;
  char* typed = readline("lsp> ");
  if (typed == nullptr) {
    std::puts("");
    return std::nullopt;
  }
  line = typed;
  std::free(typed);
  if (!line.empty()) {
    add_history(line.c_str());
    if (!history_path_.empty()) write_history(history_path_.c_str());
  }
  return line;
}

}  // namespace nearmiss::client

#include "server/base/git/run_git.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/base/files/descriptor.h"

extern char** environ;

namespace nearmiss::base {
namespace {

std::string ReadToEnd(const Descriptor& pipe) {
  std::string bytes;
  std::array<char, 65536> buffer;
  while (true) {
    const ssize_t size = read(pipe.get(), buffer.data(), buffer.size());
    if (size > 0) bytes.append(buffer.data(), size);
    if (size == 0 || (size < 0 && errno != EINTR)) return bytes;
  }
}

// For --config-env, which unlike -c takes any key.
constexpr const char* kEmptyVariable = "NEARMISS_EMPTY";

}  // namespace

absl::StatusOr<std::string> RunGit(const std::string& root, const std::vector<std::string>& command,
                                   const std::vector<std::string>& options) {
  // A repository's own configuration may name programs for git to run.
  std::vector<std::string> arguments = {
      "git", "-C", root, "-c", "core.fsmonitor=false", "-c", "core.hooksPath=/dev/null"};
  arguments.insert(arguments.end(), options.begin(), options.end());
  arguments.insert(arguments.end(), command.begin(), command.end());
  std::vector<char*> argv;
  argv.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) argv.push_back(argument.data());
  argv.push_back(nullptr);
  std::string empty_variable = Concat(kEmptyVariable, "=");
  std::vector<char*> environment = {empty_variable.data()};
  for (char** variable = environ; *variable != nullptr; ++variable)
    environment.push_back(*variable);
  environment.push_back(nullptr);

  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) return SystemError("git");
  const Descriptor output(ends[0]);
  Descriptor input(ends[1]);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input.get(), STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  const int error = posix_spawnp(&child, "git", &actions, nullptr, argv.data(), environment.data());
  posix_spawn_file_actions_destroy(&actions);
  errno = error;
  if (error != 0) return SystemError("cannot run git");
  input = Descriptor();

  std::string printed = ReadToEnd(output);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (WIFEXITED(status) && WEXITSTATUS(status) == 0) return printed;
  return absl::FailedPreconditionError(Concat("git ", command.front(), " failed in ", root));
}

std::vector<std::string> WithoutOwnFilters(const std::string& root) {
  // `git config` fails if no filter is set, which is no error here.
  const std::string listing =
      RunGit(root, {"config", "-z", "--show-scope", "--name-only", "--get-regexp", "^filter\\."})
          .value_or("");
  const std::vector<std::string> fields = absl::StrSplit(listing, '\0');
  std::vector<std::string> options;
  for (std::size_t i = 0; i + 1 < fields.size(); i += 2) {
    if (fields[i] == "local" || fields[i] == "worktree")
      options.push_back(Concat("--config-env=", fields[i + 1], "=", kEmptyVariable));
  }
  return options;
}

}  // namespace nearmiss::base

#include "server/base/git/run_git.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>

#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/base/ascii.h"
#include "server/base/files/descriptor.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"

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

// `variable` is NAME=VALUE.
bool IsPassedToGit(std::string_view variable, bool is_current_repository) {
  const std::string_view name = variable.substr(0, variable.find('='));
  // It would win over --unified.
  if (name == "GIT_DIFF_OPTS") return false;
  return is_current_repository ||
         !ascii::IsListed(name,
                          "git_dir git_work_tree git_index_file git_common_dir "
                          "git_object_directory git_alternate_object_directories");
}

using TemporaryFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

// Unlike a pipe, a file cannot fill up while git waits for us to read. Null if it cannot be made.
TemporaryFile FileHolding(std::string_view bytes) {
  TemporaryFile file(std::tmpfile(), std::fclose);
  if (file && (std::fwrite(bytes.data(), 1, bytes.size(), file.get()) != bytes.size() ||
               std::fseek(file.get(), 0, SEEK_SET) != 0))
    file.reset();
  return file;
}

}  // namespace

absl::StatusOr<std::string> RunGit(const std::string& root, const std::vector<std::string>& command,
                                   const std::vector<std::string>& options,
                                   std::string_view input) {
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
  const bool is_current = RealPath(root) == WorkspaceRoot(".");
  for (char** variable = environ; *variable != nullptr; ++variable) {
    if (IsPassedToGit(*variable, is_current)) environment.push_back(*variable);
  }
  environment.push_back(nullptr);
  const TemporaryFile input_file =
      input.empty() ? TemporaryFile(nullptr, std::fclose) : FileHolding(input);
  if (!input.empty() && !input_file) return SystemError("a temporary file for git");

  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) return SystemError("git");
  const Descriptor output(ends[0]);
  Descriptor writing_end(ends[1]);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, writing_end.get(), STDOUT_FILENO);
  if (input_file)
    posix_spawn_file_actions_adddup2(&actions, fileno(input_file.get()), STDIN_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  const int error = posix_spawnp(&child, "git", &actions, nullptr, argv.data(), environment.data());
  posix_spawn_file_actions_destroy(&actions);
  errno = error;
  if (error != 0) return SystemError("cannot run git");
  writing_end = Descriptor();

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

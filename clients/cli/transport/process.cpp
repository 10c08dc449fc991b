#include "clients/cli/transport/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "clients/cli/transport/errors.h"
#include "core/text/strings.h"

extern char** environ;

namespace nearmiss::client {
namespace {

using Pipe = std::array<int, 2>;  // The end to read, and the end to write.

// For the signal handler to kill. Ctrl-C reaches only our own process group, and a hung server
// would not notice that we have ended.
std::atomic<pid_t> running_child = 0;

void KillChildAndDie(int number) {
  if (const pid_t child = running_child) kill(-child, SIGKILL);
  std::signal(number, SIG_DFL);
  std::raise(number);
}

Pipe OpenPipe() {
  Pipe ends{};
  if (pipe(ends.data()) != 0) {
    throw ServerFault(Concat("cannot open a pipe: ", std::strerror(errno)));
  }
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return ends;
}

// Returns 0 or an error number.
int Spawn(std::vector<std::string>& command, const std::array<int, 3>& streams, pid_t& id) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; ++stream) {
    posix_spawn_file_actions_adddup2(&actions, streams[stream], stream);
  }
  // The client ignores SIGPIPE, which the child would inherit.
  sigset_t defaults;
  sigemptyset(&defaults);
  sigaddset(&defaults, SIGPIPE);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigdefault(&attributes, &defaults);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (std::string& argument : command) arguments.push_back(argument.data());
  arguments.push_back(nullptr);
  const int error =
      posix_spawnp(&id, arguments[0], &actions, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

}  // namespace

Process::Process(std::vector<std::string> command) {
  const Pipe in = OpenPipe();
  const Pipe out = OpenPipe();
  const Pipe error = OpenPipe();
  const std::array<int, 3> theirs = {in[0], out[1], error[1]};
  pipes_ = {.in = in[1], .out = out[0], .error = error[0]};
  const int failure = Spawn(command, theirs, id_);
  for (const int end : theirs) close(end);
  if (failure != 0) {
    for (const int end : {pipes_.in, pipes_.out, pipes_.error}) close(end);
    throw ServerFault(Concat("cannot start ", command[0], ": ", std::strerror(failure)));
  }
  running_child = id_;
  for (const int number : {SIGINT, SIGTERM}) std::signal(number, KillChildAndDie);
}

Process::~Process() {
  kill(-id_, SIGKILL);
  running_child = 0;
  while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

std::optional<Ending> Process::ending() const {
  // WNOWAIT leaves the child unreaped, so its id cannot be reused before the destructor kills it.
  siginfo_t info{};
  if (waitid(P_PID, id_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid == 0) {
    return std::nullopt;
  }
  if (info.si_code == CLD_EXITED) return Ending{.status = info.si_status};
  return Ending{.status = 128 + info.si_status, .signal = info.si_status};
}

}  // namespace nearmiss::client

#pragma once
#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

namespace nearmiss::client {

// How a process ended.
struct Ending {
  int status = 0;  // As a shell reports it: 128 + N after signal N.
  int signal = 0;
};

// A child in a process group of its own, which is killed along with this object or this program.
// One may exist at a time.
class Process {
 public:
  // Our ends of its standard streams. The caller closes them.
  struct Pipes {
    int in = -1;
    int out = -1;
    int error = -1;
  };

  // Looks the program up in PATH. Throws ServerFault if it cannot be started.
  explicit Process(std::vector<std::string> command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  [[nodiscard]] const Pipes& pipes() const { return pipes_; }
  // Nothing while it runs. Does not block.
  [[nodiscard]] std::optional<Ending> ending() const;

 private:
  pid_t id_ = 0;
  Pipes pipes_;
};

}  // namespace nearmiss::client

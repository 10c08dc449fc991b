#pragma once
#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "clients/cli/transport/process.h"

namespace nearmiss::client {

using Clock = std::chrono::steady_clock;

// A command line to start, or a loopback port.
using Address = std::variant<std::vector<std::string>, std::uint16_t>;

// Bytes to a server and message bodies from it. No call blocks past its deadline, and the server's
// output is read during every call, so neither side can stall on a full pipe.
class Connection {
 public:
  // With `echo_log`, the server's standard error is copied to ours as it comes.
  Connection(const Address& address, bool echo_log, Clock::time_point deadline);
  ~Connection();

  // False if the server has not taken the bytes by the deadline. Writing to a server that has ended
  // succeeds, so that Receive can report how it ended.
  bool Write(std::string_view bytes, Clock::time_point deadline);

  // Nothing at the deadline, or once the server has closed its output.
  std::optional<std::string> Receive(Clock::time_point deadline);
  [[nodiscard]] bool is_closed() const;

  // Nothing if the server still runs at the deadline. A closed socket counts as status 0.
  std::optional<Ending> WaitForEnd(Clock::time_point deadline);

  // Throws ServerFault with `problem`, how the server ended, and the end of its standard error.
  [[noreturn]] void Fail(std::string_view problem);

 private:
  class Streams;

  std::unique_ptr<Streams> streams_;
};

}  // namespace nearmiss::client

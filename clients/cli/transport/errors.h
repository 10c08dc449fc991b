#pragma once
#include <stdexcept>
#include <string_view>

// Any step of a command may fail, and every failure ends the command, so the client throws.
namespace nearmiss::client {

// The user asked for something that cannot be done. The server is still usable.
class CommandError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The server died, hung or broke the protocol.
class ServerFault : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Writes each line of `text` to standard error, made printable.
void Log(std::string_view text);

}  // namespace nearmiss::client

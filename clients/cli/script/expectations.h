#pragma once
#include <optional>
#include <stdexcept>
#include <string>

#include "clients/cli/script/commands.h"
#include "clients/cli/session/rpc.h"

namespace nearmiss::client {

// An expectation that does not hold. The message shows the expected above the actual.
class Mismatch : public std::runtime_error {
 public:
  Mismatch(const std::string& expected, const std::string& actual);
};

// Judges a command by the arguments of an `expect`. `error` is set if it got an error response.
std::optional<Mismatch> Judge(Arguments expectation, const Outcome& outcome,
                              const std::optional<ErrorResponse>& error);

}  // namespace nearmiss::client

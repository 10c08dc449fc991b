#pragma once
#include <string>

#include "clients/cli/transport/connection.h"

namespace nearmiss::client {

struct Config {
  Address address;
  double timeout_seconds = 10;
  std::string initialize_patch = "{}";  // JSON.
  bool trace = false;
  bool report_latency = false;
};

}  // namespace nearmiss::client

#pragma once
#include <map>
#include <string>
#include <vector>

#include "clients/cli/session/json.h"
#include "clients/cli/transport/connection.h"

namespace nearmiss::client {

double MillisecondsSince(Clock::time_point start);

// How long each method took to be answered.
class Latencies {
 public:
  // Adds the time from `start` until now.
  void Add(const std::string& method, Clock::time_point start);

  // {METHOD: {count, p50, p90, p99, max}}, in milliseconds, by nearest rank.
  [[nodiscard]] Json Summary() const;
  [[nodiscard]] std::vector<std::string> Table() const;

 private:
  std::map<std::string, std::vector<double>> milliseconds_;
};

}  // namespace nearmiss::client

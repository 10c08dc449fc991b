#include "clients/cli/session/latencies.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "absl/strings/str_format.h"

namespace nearmiss::client {

double MillisecondsSince(Clock::time_point start) {
  return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
}

void Latencies::Add(const std::string& method, Clock::time_point start) {
  milliseconds_[method].push_back(MillisecondsSince(start));
}

Json Latencies::Summary() const {
  Json summary = Json::object();
  for (const auto& [method, times] : milliseconds_) {
    std::vector<double> sorted = times;
    std::sort(sorted.begin(), sorted.end());
    const auto percentile = [&](std::size_t rank) {
      return sorted[(sorted.size() * rank + 99) / 100 - 1];
    };
    summary[method] = {{"count", sorted.size()},
                       {"p50", percentile(50)},
                       {"p90", percentile(90)},
                       {"p99", percentile(99)},
                       {"max", sorted.back()}};
  }
  return summary;
}

std::vector<std::string> Latencies::Table() const {
  std::vector<std::string> rows = {absl::StrFormat("%-34s %7s %9s %9s %9s %9s", "milliseconds",
                                                   "count", "p50", "p90", "p99", "max")};
  const Json summary = Summary();
  for (const auto& [method, figures] : summary.items()) {
    std::string row = absl::StrFormat("%-34s %7d", method, figures["count"].get<std::size_t>());
    for (const char* name : {"p50", "p90", "p99", "max"}) {
      absl::StrAppendFormat(&row, " %9.2f", figures[name].get<double>());
    }
    rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace nearmiss::client

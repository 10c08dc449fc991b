#pragma once
#include <cstddef>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "core/compare/compare.h"
#include "server/cli/options/options.h"

namespace nearmiss::cli {

// The command line of `compare`.
struct CompareFlags {
  void Declare(Options& command);

  // Checks that the flags go together, and reads the cost file.
  [[nodiscard]] absl::StatusOr<CompareOptions> ToOptions() const;

  std::string a;
  std::optional<std::string> b;
  bool are_files = false;
  bool as_json = false;

  std::optional<Metric> metric;
  Mode mode = Mode::kGlobal;
  CompareAlgorithm algorithm = CompareAlgorithm::kAuto;
  std::optional<std::size_t> q;
  std::optional<double> substitute, gap_open, gap_extend;
  std::optional<std::string> cost_file;
  std::optional<double> match, mismatch, gap;

  bool no_alignment = false;
  bool matrix = false;
  bool all = false;
  bool count = false;
  std::optional<std::size_t> limit;
};

}  // namespace nearmiss::cli

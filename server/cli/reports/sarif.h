#pragma once
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "server/base/json/json.h"
#include "server/cli/reports/report_text.h"

namespace nearmiss::cli {

// A log in SARIF 2.1.0 that GitHub's code scanning accepts.
class SarifLog {
 public:
  void Add(const PlacedReport& placed);

  // Past GitHub's limit on results, those of the lowest level are left out, from the end.
  [[nodiscard]] base::Json ToJson() const;
  // Empty, or says how many are.
  [[nodiscard]] std::string Warning() const;

 private:
  std::string FingerprintOf(const PlacedReport& placed);

  std::vector<std::pair<spelling::ReportKind, base::Json>> results_;
  std::array<std::size_t, 3> counts_ = {};  // By ReportKind.
  absl::flat_hash_map<std::uint64_t, std::size_t> fingerprint_counts_;
  // A long line may have thousands of reports.
  std::pair<std::string, std::size_t> hashed_place_;
  std::uint64_t line_hash_ = 0;
};

}  // namespace nearmiss::cli

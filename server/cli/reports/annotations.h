#pragma once
#include <array>
#include <cstddef>
#include <string>

#include "server/cli/reports/report_text.h"

namespace nearmiss::cli {

// Workflow commands for GitHub Actions.
class Annotations {
 public:
  void Append(const PlacedReport& placed, std::string& out);

  // Empty, or says that GitHub will not show them all.
  [[nodiscard]] std::string Warning() const;

 private:
  std::array<std::size_t, 3> counts_ = {};  // By ReportKind.
};

}  // namespace nearmiss::cli

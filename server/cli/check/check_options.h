#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "server/cli/reports/report_printer.h"
#include "server/engine/project.h"

namespace nearmiss::cli {

inline constexpr int kExitReports = 1;

struct CheckOptions {
  std::vector<std::string> paths;  // Not empty. "-" is standard input.
  std::optional<std::string> stdin_name;
  std::optional<std::string> changed_since;
  bool staged = false;
  settings::SettingsOverrides overrides;
  std::vector<std::string> excluded;
  ReportFormat format = ReportFormat::kText;
  bool no_ignore = false;
  bool no_baseline = false;
  bool file_names = false;
  bool vendored = false;
  bool as_found = false;
  bool verbose = false;

  bool fix = false;
  bool fix_identifiers = false;
  bool fix_strings = false;
  bool diff = false;
  bool interactive = false;
  bool accept_all = false;
  bool summary = false;
  bool write_baseline = false;
};

}  // namespace nearmiss::cli

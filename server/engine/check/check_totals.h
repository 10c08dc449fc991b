#pragma once
#include <cstddef>
#include <functional>
#include <map>
#include <set>
#include <string>

namespace nearmiss::engine {

// What one pass of a check has met.
struct CheckTotals {
  std::size_t files_checked = 0;
  std::size_t reports = 0;
  std::set<std::string> reported_paths = {};
  std::size_t clear_reports = 0;  // In comments and prose of files on disk, where --fix works.
  std::size_t old_reports = 0;    // Left out because of a baseline.
  bool has_baseline = false;

  std::map<std::string, std::size_t, std::less<>> left_out = {};  // Files, by the reason.
  std::size_t ignored = 0;  // Files and folders that an ignore rule names.
};

}  // namespace nearmiss::engine

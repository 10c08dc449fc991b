#pragma once
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "server/engine/baseline/baseline_file.h"
#include "server/spelling/report.h"

namespace nearmiss::engine {

// The lines that a workspace had when its baseline was written. It holds all of them, and not just
// those with reports, because a verdict changes with the word counts and from release to release.
// Immutable. Paths are absolute.
class Baseline {
 public:
  Baseline(std::string root, OldFiles files) : root_(std::move(root)), files_(std::move(files)) {}

  // Removes the reports on old lines, and returns how many. A copy of a line that had reports is
  // new. A file that the baseline lacks may have been renamed or split off, so it takes over the
  // lines of the files that it resembles. Those may be read, to see what has left them.
  std::size_t RemoveOldReports(const std::string& path, std::string_view text,
                               std::vector<spelling::Report>& reports) const;

  // Whether it has this file, or a file in this folder.
  [[nodiscard]] bool HasPath(std::string_view path) const;

 private:
  [[nodiscard]] const OldFile* Find(const std::string& path) const;
  // What the files that resemble a new one have to say of its lines with these keys.
  [[nodiscard]] OldFile Inherited(std::span<const KeyedLine> lines,
                                  std::span<const LineKey> wanted) const;

  std::string root_;
  OldFiles files_;
};

// What a baseline keeps of a text and its reports.
OldFile OldFileOf(std::string_view text, std::span<const spelling::Report> reports);

}  // namespace nearmiss::engine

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
  // new. A line from another file is old if the two files resemble each other, as after a rename,
  // or if it came with a neighbour. That file may be read, to tell a move from a copy.
  std::size_t RemoveOldReports(const std::string& path, std::string_view text,
                               std::vector<spelling::Report>& reports) const;

  // Whether it has this file, or a file in this folder.
  [[nodiscard]] bool HasPath(std::string_view path) const;

 private:
  [[nodiscard]] const OldFile* Find(const std::string& path) const;
  // A file's own entry, which may be null, and those of the `wanted` lines that came from others.
  [[nodiscard]] OldFile WithLinesFromOtherFiles(const OldFile* own,
                                                std::span<const KeyedLine> lines,
                                                std::span<const ReportedLine> wanted) const;

  std::string root_;
  OldFiles files_;
};

// What a baseline keeps of a text and its reports.
OldFile OldFileOf(std::string_view path, std::string_view text,
                  std::span<const spelling::Report> reports);

}  // namespace nearmiss::engine

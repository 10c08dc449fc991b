#pragma once
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "server/engine/baseline/line_keys.h"

// The text of .nearmiss-baseline. Below a header, each file has a paragraph:
//
//   docs/mail.md
//   <tab> recieve <tab> Tag10aZkQ1x-     a line with reports: its words, its key and its neighbours
//   <tab> <tab> Tag13fA_9bQcXw20         the keys of the other lines, four characters each
//
// Everything is sorted. The line with the path does not change when the file does, so it keeps the
// edits to two files apart in a merge. A union merge may repeat rows, reorder them, or put them
// below another path. So the digits of each row start with a tag, which is a hash of its path.
namespace nearmiss::engine {

inline constexpr int kNeighbourBits = 12;

struct ReportedLine {
  std::string words;  // For people. Never empty.
  LineKey key = 0;
  // The lowest bits of the keys of the lines before and after it, to tell it from a copy.
  std::uint32_t before = 0;
  std::uint32_t after = 0;

  friend auto operator<=>(const ReportedLine&, const ReportedLine&) = default;
};

struct OldFile {
  std::vector<ReportedLine> reported;  // Sorted. A line is there as often as it was in the file.
  std::vector<LineKey> keys;           // Of all lines, those too. Sorted, each once.

  friend bool operator==(const OldFile&, const OldFile&) = default;
};

using OldFiles = std::map<std::string, OldFile, std::less<>>;  // By the path from the root.

struct ParsedBaseline {
  OldFiles files;
  // The first fault, and its line from 1. The rows that can be read are.
  std::string fault = {};
  std::size_t fault_line = 0;
  bool is_newer = false;  // A later release wrote it, in a format that this one cannot read.
};

ParsedBaseline ParseBaseline(std::string_view text);
std::string FormatBaseline(const OldFiles& files);

// Puts a file's lists in the order that they must have.
void SortOldFile(OldFile& file);

}  // namespace nearmiss::engine

#pragma once
#include <cstddef>
#include <string>
#include <string_view>

#include "server/cli/output/terminal.h"
#include "server/engine/check/checked_file.h"

namespace nearmiss::cli {

// A report with its place as people count it: from 1, in code points.
struct PlacedReport {
  const spelling::Report& report;
  std::string_view path;
  std::size_t line = 0;
  std::size_t column = 0;
  std::size_t end_column = 0;
  // The three parts of its line.
  std::string_view before;
  std::string_view word;
  std::string_view after;
  bool is_in_name = false;  // The "line" is then the name of the file or folder.
};

PlacedReport PlaceInName(const spelling::Report& report, std::string_view path,
                         std::string_view name);

// One sentence for people.
std::string MessageOf(const PlacedReport& placed);

// Places the reports of one text, given in order, in one pass over it.
class ReportPlacer {
 public:
  ReportPlacer(std::string_view path, std::string_view text) : path_(path), text_(text) {}

  PlacedReport Place(const spelling::Report& report);

 private:
  std::string_view path_;
  std::string_view text_;
  Span line_span_;
  std::size_t offset_ = 0;  // Of the last report, which has this line and column.
  std::size_t line_ = 1;
  std::size_t column_ = 1;
};

// path:line:column: message [kind] (remark)
void AppendHeadline(const PlacedReport& placed, std::string_view remark, const Painter& painter,
                    std::string& out);

// As much of the line as fits, with the word underlined and the corrections below it.
void AppendExcerpt(const PlacedReport& placed, std::size_t width, const Painter& painter,
                   std::string& out);

// The report's line and `count` lines to each side, numbered, with the word underlined.
void AppendLinesAround(const PlacedReport& placed, std::string_view text, std::size_t count,
                       std::size_t width, const Painter& painter, std::string& out);

// The correction, with the letters in which it differs from the word marked.
void AppendCorrection(std::string_view word, std::string_view correction, const Painter& painter,
                      std::string& out);

}  // namespace nearmiss::cli

#include "server/cli/reports/patch.h"

#include <algorithm>
#include <vector>

#include "absl/strings/escaping.h"
#include "core/text/span.h"
#include "core/text/strings.h"

namespace nearmiss::cli {
namespace {

constexpr std::size_t kContextLines = 3;

using Lines = std::vector<std::string_view>;

// To a patch, only LF ends a line. Each line keeps its end.
Lines SplitAfterFeeds(std::string_view bytes) {
  Lines lines;
  while (!bytes.empty()) {
    lines.push_back(bytes.substr(0, std::min(bytes.find('\n'), bytes.size() - 1) + 1));
    bytes.remove_prefix(lines.back().size());
  }
  return lines;
}

std::string NameInHeader(std::string_view side, std::string_view path) {
  const std::string name = Concat(side, path);
  const auto is_odd = [](unsigned char byte) { return byte < ' ' || byte == '"' || byte == '\\'; };
  if (std::ranges::none_of(name, is_odd)) {
    return name.find(' ') == std::string::npos ? name : name + '\t';
  }
  std::string quoted = "\"";
  for (const char byte : name) {
    quoted += byte == '\'' ? "'" : absl::CEscape(absl::string_view(&byte, 1));
  }
  return quoted + '"';
}

void AppendLines(char mark, const Lines& lines, Span range, std::string& out) {
  for (std::size_t i = range.begin; i < range.end; ++i) {
    out += Concat(std::string_view(&mark, 1), lines[i],
                  lines[i].ends_with('\n') ? "" : "\n\\ No newline at end of file\n");
  }
}

std::string HunkHeader(std::size_t first, std::size_t old_count, std::size_t new_count) {
  return Concat("@@ -", first + 1, ",", old_count, " +", first + 1, ",", new_count, " @@\n");
}

// The changed lines with their context, joined where they touch.
std::vector<Span> FindHunks(const Lines& before, const Lines& after) {
  std::vector<Span> hunks;
  for (std::size_t i = 0; i < before.size(); ++i) {
    if (before[i] == after[i]) continue;
    const Span hunk{i - std::min(i, kContextLines), std::min(i + 1 + kContextLines, before.size())};
    if (hunks.empty() || hunks.back().end < hunk.begin) hunks.push_back(hunk);
    hunks.back().end = hunk.end;
  }
  return hunks;
}

}  // namespace

std::string UnifiedHeader(std::string_view path) {
  return Concat("--- ", NameInHeader("a/", path), "\n+++ ", NameInHeader("b/", path), "\n");
}

std::string UnifiedHunks(std::string_view before, std::string_view after) {
  const Lines old_lines = SplitAfterFeeds(before);
  const Lines new_lines = SplitAfterFeeds(after);
  std::string out;
  // In UTF-16 a letter may hold the byte of LF.
  if (old_lines.size() != new_lines.size()) {
    out += HunkHeader(0, old_lines.size(), new_lines.size());
    AppendLines('-', old_lines, {0, old_lines.size()}, out);
    AppendLines('+', new_lines, {0, new_lines.size()}, out);
    return out;
  }
  for (const Span hunk : FindHunks(old_lines, new_lines)) {
    out += HunkHeader(hunk.begin, hunk.size(), hunk.size());
    for (Span run{hunk.begin, hunk.begin}; run.end < hunk.end; run.begin = run.end) {
      const bool is_same = old_lines[run.begin] == new_lines[run.begin];
      while (run.end < hunk.end && (old_lines[run.end] == new_lines[run.end]) == is_same) ++run.end;
      AppendLines(is_same ? ' ' : '-', old_lines, run, out);
      if (!is_same) AppendLines('+', new_lines, run, out);
    }
  }
  return out;
}

}  // namespace nearmiss::cli

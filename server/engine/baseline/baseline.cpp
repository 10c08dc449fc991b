#include "server/engine/baseline/baseline.h"

#include <algorithm>
#include <functional>
#include <iterator>
#include <map>
#include <set>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_join.h"
#include "core/text/strings.h"
#include "server/base/files/file_io.h"
#include "server/base/paths/paths.h"

namespace nearmiss::engine {
namespace {

// The place of the line that holds an offset, or lines.size() if that line has no letter.
std::size_t KeyedLineAt(std::span<const KeyedLine> lines, std::size_t offset) {
  const auto line = std::ranges::partition_point(
      lines, [&](const KeyedLine& each) { return each.span.end <= offset; });
  return line != lines.end() && line->span.begin <= offset ? line - lines.begin() : lines.size();
}

ReportedLine WithNeighbours(std::span<const KeyedLine> lines, std::size_t place) {
  const auto bits_of = [&](std::size_t neighbour) -> std::uint32_t {
    return neighbour < lines.size() ? lines[neighbour].key % (1 << kNeighbourBits) : 0;
  };
  return {"", lines[place].key, bits_of(place - 1), bits_of(place + 1)};
}

// Whether at least half of the shorter list is in the longer. Both are sorted.
bool Resemble(std::span<const LineKey> a, std::span<const LineKey> b) {
  // The lowest keys are a random sample, which rules out nearly all other pairs at little cost.
  constexpr std::size_t kSampleSize = 16;
  if (a.size() > b.size()) std::swap(a, b);
  const auto is_in_b = [&](LineKey key) { return std::ranges::binary_search(b, key); };
  return std::ranges::any_of(a.first(std::min(a.size(), kSampleSize)), is_in_b) &&
         2 * static_cast<std::size_t>(std::ranges::count_if(a, is_in_b)) >= a.size();
}

// Those of a file's lines with reports that it no longer has.
std::vector<ReportedLine> ReportedLinesThatLeft(const std::string& path, const OldFile& old) {
  std::string text;
  if (!base::ReadText(path, text).ok()) return old.reported;
  absl::flat_hash_map<LineKey, std::ptrdiff_t> copies;
  for (const KeyedLine& line : KeyedLinesOf(text)) ++copies[line.key];
  std::vector<ReportedLine> left;
  for (const ReportedLine& line : old.reported) {
    if (--copies[line.key] < 0) left.push_back(line);
  }
  return left;
}

// Whether each line is old. Of a line that had reports, as many copies are old as there were: first
// those that have kept their neighbours, then those with the most old lines around them.
std::vector<bool> WhichAreOld(std::span<const KeyedLine> lines, const OldFile& old) {
  struct Copies {
    std::size_t old_count = 0;
    absl::flat_hash_set<std::uint32_t> befores = {};
    absl::flat_hash_set<std::uint32_t> afters = {};
    std::vector<std::size_t> places = {};
  };
  absl::flat_hash_map<LineKey, Copies> by_key;
  for (const ReportedLine& line : old.reported) {
    Copies& copies = by_key[line.key];
    ++copies.old_count;
    copies.befores.insert(line.before);
    copies.afters.insert(line.after);
  }
  std::vector<bool> is_old(lines.size());
  for (std::size_t place = 0; place < lines.size(); ++place) {
    is_old[place] = std::ranges::binary_search(old.keys, lines[place].key);
    if (const auto copies = by_key.find(lines[place].key); copies != by_key.end())
      copies->second.places.push_back(place);
  }
  const auto old_lines_around = [is_known = is_old](std::size_t place) {
    constexpr std::size_t kReach = 10;
    return std::count(is_known.begin() + (place - std::min(place, kReach)),
                      is_known.begin() + std::min(place + kReach, is_known.size()), true);
  };
  for (auto& entry : by_key) {
    Copies& copies = entry.second;
    if (copies.places.size() <= copies.old_count) continue;
    std::ranges::stable_sort(copies.places, std::greater(), [&](std::size_t place) {
      const ReportedLine line = WithNeighbours(lines, place);
      return std::pair(copies.befores.count(line.before) + copies.afters.count(line.after),
                       old_lines_around(place));
    });
    for (const std::size_t place : std::span(copies.places).subspan(copies.old_count))
      is_old[place] = false;
  }
  return is_old;
}

OldFile WithKeysOf(std::span<const KeyedLine> lines, std::vector<ReportedLine> reported = {}) {
  OldFile file{std::move(reported), {}};
  file.keys.reserve(lines.size());
  for (const KeyedLine& line : lines) file.keys.push_back(line.key);
  SortOldFile(file);
  return file;
}

}  // namespace

OldFile OldFileOf(std::string_view text, std::span<const spelling::Report> reports) {
  const std::vector<KeyedLine> lines = KeyedLinesOf(text);
  std::map<LineKey, std::set<std::string>> words;
  for (const spelling::Report& report : reports) {
    if (const std::size_t place = KeyedLineAt(lines, report.span.begin); place < lines.size())
      words[lines[place].key].insert(spelling::ListEntryFor(report.span.In(text)));
  }
  std::vector<ReportedLine> reported;
  for (std::size_t place = 0; place < lines.size(); ++place) {
    if (const auto found = words.find(lines[place].key); found != words.end())
      reported.emplace_back(WithNeighbours(lines, place)).words =
          absl::StrJoin(found->second, ", ");
  }
  return WithKeysOf(lines, std::move(reported));
}

std::size_t Baseline::RemoveOldReports(const std::string& path, std::string_view text,
                                       std::vector<spelling::Report>& reports) const {
  if (reports.empty()) return 0;
  const std::vector<KeyedLine> lines = KeyedLinesOf(text);
  const OldFile* old = Find(path);
  OldFile inherited;
  if (old == nullptr) {
    std::vector<KeyedLine> with_reports;
    for (const spelling::Report& report : reports) {
      if (const std::size_t place = KeyedLineAt(lines, report.span.begin); place < lines.size())
        with_reports.push_back(lines[place]);
    }
    inherited = Inherited(lines, WithKeysOf(with_reports).keys);
  }
  const std::vector<bool> is_old = WhichAreOld(lines, old == nullptr ? inherited : *old);
  return std::erase_if(reports, [&](const spelling::Report& report) {
    const std::size_t place = KeyedLineAt(lines, report.span.begin);
    return place < lines.size() && is_old[place];
  });
}

bool Baseline::HasPath(std::string_view path) const {
  const std::string_view relative = base::RelativePath(path, root_);
  const std::string prefix = Concat(relative, "/");
  const auto next = files_.lower_bound(prefix);
  return files_.contains(relative) || (next != files_.end() && next->first.starts_with(prefix));
}

const OldFile* Baseline::Find(const std::string& path) const {
  auto found = files_.find(base::RelativePath(path, root_));
  // A link to a folder may have led to the file.
  if (found == files_.end())
    found = files_.find(base::RelativePath(base::RealPathToName(path), base::RealPath(root_)));
  return found == files_.end() ? nullptr : &found->second;
}

OldFile Baseline::Inherited(std::span<const KeyedLine> lines,
                            std::span<const LineKey> wanted) const {
  const std::vector<LineKey> keys = WithKeysOf(lines).keys;
  OldFile inherited;
  for (const auto& [path, old] : files_) {
    if (!Resemble(keys, old.keys)) continue;
    std::set<LineKey> common;
    std::ranges::set_intersection(wanted, old.keys, std::inserter(common, common.end()));
    bool had_reports = false;
    for (const ReportedLine& line : old.reported) had_reports |= common.erase(line.key) > 0;
    inherited.keys.insert(inherited.keys.end(), common.begin(), common.end());
    if (!had_reports) continue;
    for (ReportedLine& line : ReportedLinesThatLeft(base::JoinPath(root_, path), old)) {
      inherited.keys.push_back(line.key);
      inherited.reported.push_back(std::move(line));
    }
  }
  SortOldFile(inherited);
  return inherited;
}

}  // namespace nearmiss::engine

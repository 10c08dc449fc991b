#include "server/engine/baseline/baseline.h"

#include <algorithm>
#include <functional>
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

// Whether at least half of the shorter list is in the longer. One shared line is not enough, unless
// it is half of the old list. Both are sorted.
bool Resembles(std::span<const LineKey> keys, std::span<const LineKey> old_keys) {
  // The lowest keys are a random sample, which rules out nearly all other pairs at little cost.
  constexpr std::size_t kSampleSize = 16;
  std::span<const LineKey> shorter = keys;
  std::span<const LineKey> longer = old_keys;
  if (shorter.size() > longer.size()) std::swap(shorter, longer);
  const auto is_shared = [&](LineKey key) { return std::ranges::binary_search(longer, key); };
  if (std::ranges::none_of(shorter.first(std::min(shorter.size(), kSampleSize)), is_shared))
    return false;
  const std::size_t shared = std::ranges::count_if(shorter, is_shared);
  return 2 * shared >= (shared == 1 ? old_keys : shorter).size();
}

bool HasKeptANeighbour(const ReportedLine& line, const ReportedLine& old) {
  return line.key == old.key && ((line.before != 0 && line.before == old.before) ||
                                 (line.after != 0 && line.after == old.after));
}

// Those of a file's lines with reports that it no longer has.
std::vector<ReportedLine> ReportedLinesThatLeft(const std::string& path, const OldFile& old) {
  std::string text;
  if (!base::ReadText(path, text).ok()) return old.reported;
  absl::flat_hash_map<LineKey, std::ptrdiff_t> copies;
  for (const KeyedLine& line : KeyedLinesOf(path, text)) ++copies[line.key];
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

OldFile OldFileOf(std::string_view path, std::string_view text,
                  std::span<const spelling::Report> reports) {
  const std::vector<KeyedLine> lines = KeyedLinesOf(path, text);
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
  const std::vector<KeyedLine> lines = KeyedLinesOf(path, text);
  const OldFile* own = Find(path);
  std::vector<bool> is_old =
      own == nullptr ? std::vector<bool>(lines.size()) : WhichAreOld(lines, *own);
  std::vector<ReportedLine> wanted;
  for (const spelling::Report& report : reports) {
    const std::size_t place = KeyedLineAt(lines, report.span.begin);
    if (place < lines.size() && !is_old[place]) wanted.push_back(WithNeighbours(lines, place));
  }
  if (!wanted.empty()) is_old = WhichAreOld(lines, WithLinesFromOtherFiles(own, lines, wanted));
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

OldFile Baseline::WithLinesFromOtherFiles(const OldFile* own, std::span<const KeyedLine> lines,
                                          std::span<const ReportedLine> wanted) const {
  const std::vector<LineKey> keys = WithKeysOf(lines).keys;
  const bool is_new_file = own == nullptr || !Resembles(keys, own->keys);
  std::multimap<LineKey, ReportedLine> by_key;
  for (const ReportedLine& line : wanted) by_key.emplace(line.key, line);
  const auto is_wanted = [&](const ReportedLine& line) { return by_key.contains(line.key); };
  const auto came_with_a_neighbour = [&](const ReportedLine& line) {
    const auto [first, last] = by_key.equal_range(line.key);
    return std::any_of(first, last,
                       [&](const auto& each) { return HasKeptANeighbour(each.second, line); });
  };

  OldFile joined = own == nullptr ? OldFile() : *own;
  for (const auto& [path, other] : files_) {
    if (&other == own) continue;
    const bool had_wanted_reports = std::ranges::any_of(other.reported, is_wanted);
    if (!is_new_file && !had_wanted_reports) continue;
    const bool is_alike = Resembles(keys, other.keys);
    if (is_new_file && is_alike) {
      // The baseline does not count the copies of a line that had no report, so any copy is old.
      for (const ReportedLine& line : wanted) {
        if (std::ranges::binary_search(other.keys, line.key) &&
            std::ranges::count(other.reported, line.key, &ReportedLine::key) == 0)
          joined.keys.push_back(line.key);
      }
    }
    if (!had_wanted_reports ||
        (!is_alike && std::ranges::none_of(other.reported, came_with_a_neighbour)))
      continue;
    for (ReportedLine& line : ReportedLinesThatLeft(base::JoinPath(root_, path), other)) {
      if (!is_wanted(line)) continue;
      joined.keys.push_back(line.key);
      joined.reported.push_back(std::move(line));
    }
  }
  SortOldFile(joined);
  return joined;
}

}  // namespace nearmiss::engine

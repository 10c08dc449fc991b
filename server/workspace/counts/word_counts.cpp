#include "server/workspace/counts/word_counts.h"

#include <cmath>
#include <string>
#include <vector>

#include "core/index/sorted_suffixes.h"
#include "server/base/threads/parallel.h"

namespace nearmiss::workspace {
namespace {

char* WriteVarint(std::uint64_t value, char* out) {
  for (; value >= 0x80; value >>= 7) *out++ = static_cast<char>(value | 0x80);
  *out++ = static_cast<char>(value);
  return out;
}

}  // namespace

// Szudzik's pairing of (plain uses, uses in code), so that small pairs fit one byte.
std::uint64_t PackWordUses(const WordUsage& usage) {
  const std::uint64_t plain = usage.count - usage.in_code;
  return plain < usage.in_code ? usage.in_code * usage.in_code + plain
                               : plain * plain + plain + usage.in_code;
}

WordUsage UnpackWordUses(std::uint64_t value) {
  auto larger = static_cast<std::uint64_t>(std::sqrt(static_cast<double>(value)));
  if (larger * larger > value) --larger;
  const std::uint64_t rest = value - larger * larger;
  if (rest < larger) return {.count = rest + larger, .files = 1, .in_code = larger};
  return {.count = rest, .files = 1, .in_code = rest - larger};
}

char* WriteWordUse(std::uint32_t word, const WordUsage& usage, char* out) {
  return WriteVarint(PackWordUses(usage), WriteVarint(word, out));
}

absl::Status WordCounts::Write(const TermTable& keys, std::string_view lists, ByteSink sink) {
  if (keys.text_bytes() + keys.size() >= kMaxSortedTextBytes)
    return absl::ResourceExhaustedError("the index is over its limit of 2 GB of distinct words");
  std::vector<std::string_view> strings;
  strings.reserve(keys.size());
  for (std::uint32_t word = 0; word < keys.size(); ++word) strings.push_back(keys.Term(word));

  std::vector<WordUsage> usages;
  std::vector<std::uint32_t> lookup;
  base::ParallelFor(2, [&](std::size_t, std::size_t job) {
    if (job == 0)
      return FlatSuffixTree::Build(strings, FlatSuffixTree::Layout::kFastWholeStrings, sink);
    lookup = BuildStringLookup(strings);
    usages.resize(keys.size());
    ForEachWordUse(lists,
                   [&](std::uint32_t word, const WordUsage& usage) { usages[word] += usage; });
  });
  PackArray(lookup, sink);
  PackArray(usages, sink);
  PackArray(lists, sink);
  return absl::OkStatus();
}

absl::StatusOr<WordCounts> WordCounts::View(ArrayReader& reader) {
  const absl::StatusOr<FlatSuffixTree> tree = FlatSuffixTree::View(reader);
  if (!tree.ok()) return tree.status();
  WordCounts counts;
  counts.tree_ = *tree;
  counts.lookup_ = reader.Array<std::uint32_t>();
  counts.usages_ = reader.Array<WordUsage>();
  counts.lists_ = reader.Bytes();
  if (!reader.ok() || !IsStringLookupFor(*tree, counts.lookup_) ||
      counts.usages_.size() != tree->size()) {
    return absl::DataLossError("the word counts do not fit their words");
  }
  return counts;
}

}  // namespace nearmiss::workspace

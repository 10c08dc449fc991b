#include "server/search/hit_list.h"

#include <algorithm>
#include <cstring>

#include "server/files/parallel.h"
#include "server/files/platform.h"

namespace nearmiss {
namespace {

// A hit in a page. Its text follows it.
struct HitRecord {
  std::uint32_t line;
  std::uint32_t text_size;
  std::uint32_t span_begin;
  std::uint32_t span_end;
};

// The last page, or a new and larger one if that has no room.
std::string& PageWithRoom(std::size_t bytes, std::deque<std::string>& pages) {
  constexpr std::size_t kFirstPage = std::size_t{64} << 10;
  constexpr std::size_t kLargestPage = std::size_t{32} << 20;
  if (pages.empty() || pages.back().size() + bytes > pages.back().capacity()) {
    const std::size_t usual = pages.empty() ? kFirstPage : 2 * pages.back().capacity();
    std::string& page = pages.emplace_back();
    page.reserve(std::max(std::min(usual, kLargestPage), bytes));
    ExpectToFill(page.data(), page.capacity());
  }
  return pages.back();
}

bool DifferByLineAlone(Rank first, const Rank& second) {
  first.line = second.line;
  return first == second;
}

}  // namespace

HitLists::HitLists(std::optional<std::size_t> limit)
    : capacity_(limit && *limit < SIZE_MAX ? *limit + 1 : SIZE_MAX), lists_(WorkerCount()) {}

void HitLists::Add(std::size_t worker, const Rank& rank, std::string_view text, Span span) {
  if (!Wants(worker, rank)) return;
  List& list = lists_[worker];
  std::string& page = PageWithRoom(sizeof(HitRecord) + text.size(), *list.pages);
  if (!has_limit() && !page.empty() && DifferByLineAlone(list.runs.back().rank, rank)) {
    ++list.runs.back().count;
  } else {
    list.runs.push_back({rank, 1, page.data() + page.size()});
  }
  const HitRecord record{rank.line, static_cast<std::uint32_t>(text.size()),
                         static_cast<std::uint32_t>(span.begin),
                         static_cast<std::uint32_t>(span.end)};
  page.append(reinterpret_cast<const char*>(&record), sizeof record).append(text);
  if (!has_limit()) return;
  std::ranges::push_heap(list.runs, {}, &Run::rank);
  if (list.runs.size() > capacity_) {
    std::ranges::pop_heap(list.runs, {}, &Run::rank);
    list.runs.pop_back();
  }
  if (list.runs.size() == capacity_ && Wants(worker, list.runs.front().rank))
    list.cutoff = list.runs.front().rank;
}

void HitLists::ShareCutoff() {
  if (!has_limit()) return;
  std::vector<Rank> ranks;
  for (const List& list : lists_) {
    for (const Run& run : list.runs) ranks.push_back(run.rank);
  }
  if (ranks.size() < capacity_) return;
  std::ranges::nth_element(ranks, ranks.begin() + (capacity_ - 1));
  for (List& list : lists_) list.cutoff = ranks[capacity_ - 1];
}

void HitLists::MoveTo(SearchResult& result, bool has_definitions,
                      absl::FunctionRef<std::string_view(std::uint32_t)> path_of) {
  std::vector<Run> runs;
  for (const List& list : lists_) {
    runs.insert(runs.end(), list.runs.begin(), list.runs.end());
    result.storage.push_back(list.pages);
  }
  std::ranges::stable_sort(runs, {}, &Run::rank);
  result.truncated = runs.size() >= capacity_;
  if (result.truncated) runs.resize(capacity_ - 1);

  std::size_t count = 0;
  for (const Run& run : runs) count += run.count;
  result.hits.reserve(count);
  ExpectToFill(result.hits.data(), count * sizeof(Hit));
  for (const Run& run : runs) {
    const std::string_view path = path_of(run.rank.file);
    const char* next = run.records;
    for (std::uint32_t i = 0; i < run.count; ++i) {
      HitRecord record;
      std::memcpy(&record, next, sizeof record);
      next += sizeof record;
      result.hits.push_back({.path = path,
                             .text = {next, record.text_size},
                             .line = record.line + std::size_t{1},
                             .span = {record.span_begin, record.span_end},
                             .distance = run.rank.distance,
                             .is_definition = has_definitions && !run.rank.is_use});
      next += record.text_size;
    }
  }
}

}  // namespace nearmiss

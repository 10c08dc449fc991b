#include "server/search/hits/hit_list.h"

#include <algorithm>
#include <utility>

#include "server/base/platform/platform.h"
#include "server/base/threads/parallel.h"

namespace nearmiss::search {
namespace {

// Runs are kept short, so that even the hits of one file can be divided evenly among workers.
constexpr std::uint16_t kLongestRun = 512;

// The last page, or a new and larger one if that has no room.
std::string& PageWithRoom(std::size_t bytes, std::deque<std::string>& pages) {
  constexpr std::size_t kFirstPage = std::size_t{64} << 10;
  constexpr std::size_t kLargestPage = std::size_t{32} << 20;
  if (pages.empty() || pages.back().size() + bytes > pages.back().capacity()) {
    const std::size_t usual = pages.empty() ? kFirstPage : 2 * pages.back().capacity();
    std::string& page = pages.emplace_back();
    page.reserve(std::max(std::min(usual, kLargestPage), bytes));
    base::ExpectToFill(page.data(), page.capacity());
  }
  return pages.back();
}

bool DifferByLineAlone(Rank first, const Rank& second) {
  first.line = second.line;
  return first == second;
}

}  // namespace

HitLists::HitLists(std::optional<std::size_t> limit)
    : capacity_(limit && *limit < SIZE_MAX ? *limit + 1 : SIZE_MAX), lists_(base::WorkerCount()) {}

void HitLists::Add(std::size_t worker, const Rank& rank, std::string_view text, Span span) {
  if (!Wants(worker, rank)) return;
  List& list = lists_[worker];
  std::string& page = PageWithRoom(Hits::PackedSize(text), *list.pages);
  if (!has_limit() && !page.empty() && list.runs.back().count < kLongestRun &&
      DifferByLineAlone(list.runs.back().rank, rank)) {
    ++list.runs.back().count;
  } else {
    list.runs.push_back({rank, 1, page.data() + page.size()});
  }
  Hits::Pack(rank.line + std::size_t{1}, text, span, page);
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

  std::vector<Hits::Run> in_order;
  in_order.reserve(runs.size());
  for (const Run& run : runs) {
    in_order.push_back({.path = path_of(run.rank.file),
                        .packed = run.packed,
                        .distance = run.rank.distance,
                        .count = run.count,
                        .is_definition = has_definitions && !run.rank.is_use});
  }
  result.hits = Hits(std::move(in_order));
}

}  // namespace nearmiss::search

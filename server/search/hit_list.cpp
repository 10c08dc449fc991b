#include "server/search/hit_list.h"

#include <algorithm>
#include <utility>

#include "server/files/parallel.h"

namespace nearmiss {
namespace {

std::string_view KeepText(std::string_view text, std::deque<std::string>& pages) {
  constexpr std::size_t kPageBytes = std::size_t{1} << 16;
  if (pages.empty() || pages.back().size() + text.size() > pages.back().capacity()) {
    pages.emplace_back().reserve(std::max(kPageBytes, text.size()));
  }
  const std::size_t offset = pages.back().size();
  return std::string_view(pages.back().append(text)).substr(offset);
}

}  // namespace

HitLists::HitLists(std::optional<std::size_t> limit)
    : capacity_(limit && *limit < SIZE_MAX ? *limit + 1 : SIZE_MAX), lists_(WorkerCount()) {}

void HitLists::Add(std::size_t worker, const Rank& rank, std::string_view text, Span span) {
  if (!Wants(worker, rank)) return;
  List& list = lists_[worker];
  list.entries.push_back({rank, KeepText(text, *list.texts), static_cast<std::uint32_t>(span.begin),
                          static_cast<std::uint32_t>(span.end)});
  if (!has_limit()) return;
  std::ranges::push_heap(list.entries, {}, &Entry::rank);
  if (list.entries.size() > capacity_) {
    std::ranges::pop_heap(list.entries, {}, &Entry::rank);
    list.entries.pop_back();
  }
  if (list.entries.size() == capacity_ && Wants(worker, list.entries.front().rank))
    list.cutoff = list.entries.front().rank;
}

void HitLists::ShareCutoff() {
  if (!has_limit()) return;
  std::vector<Rank> ranks;
  for (const List& list : lists_) {
    for (const Entry& entry : list.entries) ranks.push_back(entry.rank);
  }
  if (ranks.size() < capacity_) return;
  std::ranges::nth_element(ranks, ranks.begin() + (capacity_ - 1));
  for (List& list : lists_) list.cutoff = ranks[capacity_ - 1];
}

std::vector<HitLists::Entry> HitLists::TakeSorted(SearchResult& result) {
  ParallelFor(lists_.size(), [&](std::size_t, std::size_t i) {
    std::ranges::stable_sort(lists_[i].entries, {}, &Entry::rank);
  });
  for (std::size_t step = 1; step < lists_.size(); step *= 2) {
    for (std::size_t i = 0; i + step < lists_.size(); i += 2 * step) {
      const std::vector<Entry> first = std::exchange(lists_[i].entries, {});
      const std::vector<Entry> second = std::exchange(lists_[i + step].entries, {});
      lists_[i].entries.reserve(first.size() + second.size());
      std::ranges::merge(first, second, std::back_inserter(lists_[i].entries), {}, &Entry::rank,
                         &Entry::rank);
    }
  }
  for (const List& list : lists_) result.storage.push_back(list.texts);
  std::vector<Entry> entries = std::move(lists_.front().entries);
  result.truncated = entries.size() >= capacity_;
  if (result.truncated) entries.resize(capacity_ - 1);
  return entries;
}

}  // namespace nearmiss

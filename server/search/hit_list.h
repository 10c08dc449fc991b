#pragma once
#include <compare>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "server/search/search.h"

namespace nearmiss {

// A hit's place in the results: lower is better, field by field.
struct Rank {
  std::uint32_t distance = 0;
  bool is_use = false;  // Of a symbol, and not its definition.
  // How poorly the match fits its surroundings. Each kind of search has its own scale.
  std::uint16_t misfit = 0;
  bool is_generated = false;
  std::uint32_t file = 0;  // In the order of the paths.
  std::uint32_t line = 0;

  friend auto operator<=>(const Rank&, const Rank&) = default;
};

// The best hits that each worker has found. A worker touches only its own list.
class HitLists {
 public:
  explicit HitLists(std::optional<std::size_t> limit);

  [[nodiscard]] bool has_limit() const { return capacity_ != SIZE_MAX; }

  // False if no hit of this rank, or a worse one, can be in the result.
  [[nodiscard]] bool Wants(std::size_t worker, const Rank& rank) const {
    const std::optional<Rank>& cutoff = lists_[worker].cutoff;
    return !cutoff || rank < *cutoff;
  }

  // Copies the hit's text, and takes its line, distance and kind from the rank.
  void Add(std::size_t worker, const Rank& rank, std::string_view text, Span span);

  // Lets every worker profit from the others' hits. No worker may be running.
  void ShareCutoff();

  // path_of(Rank::file) gives a hit's path.
  template <typename PathOf>
  void MoveTo(SearchResult& result, bool has_definitions, PathOf path_of) {
    const std::vector<Entry> entries = TakeSorted(result);
    result.hits.reserve(entries.size());
    for (const auto& [rank, text, span_begin, span_end] : entries) {
      result.hits.push_back({path_of(rank.file),
                             text,
                             rank.line + std::size_t{1},
                             {span_begin, span_end},
                             rank.distance,
                             has_definitions && !rank.is_use});
    }
  }

 private:
  struct Entry {
    Rank rank;
    std::string_view text;
    std::uint32_t span_begin;
    std::uint32_t span_end;
  };
  struct alignas(64) List {
    std::vector<Entry> entries;  // With a limit, a heap with the worst on top.
    std::optional<Rank> cutoff;
    std::shared_ptr<std::deque<std::string>> texts = std::make_shared<std::deque<std::string>>();
  };

  std::vector<Entry> TakeSorted(SearchResult& result);

  std::size_t capacity_;  // One more than the limit, to tell whether it cuts anything off.
  std::vector<List> lists_;
};

}  // namespace nearmiss

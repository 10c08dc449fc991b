#pragma once
#include <compare>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "server/search/search.h"

namespace nearmiss::search {

// A hit's place in the results: lower is better, field by field.
struct Rank {
  std::uint32_t distance = 0;
  bool is_use = false;  // Of a symbol, and not its definition.
  // How poorly the match fits its surroundings. Each kind of search has its own scale.
  std::uint16_t penalty = 0;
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

  // Copies the hit's text, and takes its line, distance and kind from the rank. Without a limit,
  // hits whose ranks differ by line alone must come from one worker, in order.
  void Add(std::size_t worker, const Rank& rank, std::string_view text, Span span);

  // Lets every worker profit from the others' hits. No worker may be running.
  void ShareCutoff();

  // path_of(Rank::file) gives a hit's path.
  void MoveTo(SearchResult& result, bool has_definitions,
              absl::FunctionRef<std::string_view(std::uint32_t file)> path_of);

 private:
  // Hits that lie one after another in a page, and differ in rank by their rising lines alone.
  // Millions of hits are put in order by sorting far fewer runs.
  struct Run {
    Rank rank;  // Of the first.
    std::uint16_t count;
    const char* packed;
  };
  struct alignas(64) List {
    std::vector<Run> runs;  // With a limit, single hits, in a heap with the worst on top.
    std::optional<Rank> cutoff;
    std::shared_ptr<std::deque<std::string>> pages = std::make_shared<std::deque<std::string>>();
  };

  std::size_t capacity_;  // One more than the limit, to tell whether it cuts anything off.
  std::vector<List> lists_;
};

}  // namespace nearmiss::search

// Finds text, symbols and files despite typos.
//
// Search joins some Snapshots into a Corpus, which numbers their files and reads them. The planner
// (`plan`) asks the suffix tree of an index, or of an open document, which blocks may hold a match.
// Those blocks, and the files that nothing has indexed, are scanned by core's Matcher. Each kind of
// search (`kinds`) ranks what it finds, and `hits` keeps the best of each worker and merges them.
// Complete uses the same parts. An index changes how soon the answer comes, and never the answer.
#pragma once
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/scan/line_finder.h"
#include "core/scan/pattern.h"
#include "server/search/hits/hits.h"
#include "server/workspace/snapshot.h"

namespace nearmiss::search {

enum class SearchKind {
  kText,
  kSymbol,  // Identifiers, definitions first.
  kFile,    // Paths.
};

struct SearchRequest {
  std::string query;
  SearchKind kind = SearchKind::kText;
  // By default 0 for up to 3 characters, 1 up to 7, 2 up to 15, then 3.
  std::optional<std::size_t> max_edits = {};
  // By default case matters if the query has a capital.
  std::optional<Case> letter_case = {};
  bool whole_words = false;
  SearchMetric metric = SearchMetric::kOsa;
  std::optional<std::size_t> limit = {};
  // Made for PatternOf(request). Null for the vector scan.
  std::shared_ptr<const LineFinder> finder = nullptr;
  std::stop_token stop = {};
};

// The request with its defaults filled in.
Pattern PatternOf(const SearchRequest& request);

struct SearchResult {
  Hits hits;                                         // Best first, in the same order on every run.
  bool truncated = false;                            // The limit left some out.
  std::vector<absl::Status> problems;                // Files that could not be read.
  std::vector<std::shared_ptr<const void>> storage;  // What the hits point into.
};

// Uses all cores, and returns when done. An index makes it faster and never changes the answer.
// InvalidArgument for a bad query; Cancelled soon after a stop request.
absl::StatusOr<SearchResult> Search(
    std::span<const std::shared_ptr<const workspace::Snapshot>> snapshots,
    const SearchRequest& request);

}  // namespace nearmiss::search

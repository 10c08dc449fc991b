#pragma once
#include <cstddef>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/scan/finders/algorithm.h"
#include "server/engine/editor/folders.h"
#include "server/search/search.h"

namespace nearmiss::engine {

// Says, before any file is read, whether a search can be made, and gives it its algorithm.
absl::Status PrepareSearch(search::SearchRequest& request, SearchAlgorithm algorithm);

// Searches files and folders as they are on disk, and `stdin_bytes` under the name "-". A path that
// cannot be read is among the result's problems.
absl::StatusOr<search::SearchResult> SearchPaths(const search::SearchRequest& request,
                                                 const std::vector<std::string>& paths,
                                                 std::optional<std::string> stdin_bytes,
                                                 const workspace::PathOptions& options);

// Searches what Folders::WithBuffers gave. An empty query has no hits.
absl::StatusOr<search::SearchResult> SearchFolders(const search::SearchRequest& request,
                                                   const Snapshots& snapshots);

struct Symbol {
  search::Hit hit;
  Span name;  // In the hit's text.
  bool is_function = false;
};

// Of a search for symbols: every definition, and the best hit of each name that has none.
std::vector<Symbol> SymbolsOf(const search::Hits& hits, std::size_t limit);

struct Completions {
  Span typed;                           // What each replaces.
  std::vector<std::string> words = {};  // Best first.
};

// For the identifier before the cursor in a document's text.
Completions CompleteAt(std::string_view text, std::size_t cursor, const Snapshots& snapshots,
                       std::size_t limit, const std::stop_token& stop = {});

// The files at or below the paths, in order. What cannot be read is added to `problems`.
std::vector<std::string> ListFiles(const std::vector<std::string>& paths, bool honour_ignore_files,
                                   std::vector<absl::Status>& problems);

}  // namespace nearmiss::engine

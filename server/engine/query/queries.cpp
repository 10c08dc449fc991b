#include "server/engine/query/queries.h"

#include <utility>

#include "absl/container/flat_hash_set.h"
#include "core/scan/matcher.h"
#include "server/search/completion.h"
#include "server/syntax/names/identifiers.h"
#include "server/workspace/walk/walk.h"

namespace nearmiss::engine {

absl::Status PrepareSearch(search::SearchRequest& request, SearchAlgorithm algorithm) {
  const Pattern pattern = search::PatternOf(request);
  if (absl::Status status = Matcher::Compile(pattern).status();
      !status.ok() || algorithm == SearchAlgorithm::kAuto)
    return status;
  absl::StatusOr<std::shared_ptr<const LineFinder>> finder = MakeLineFinder(algorithm, pattern);
  if (finder.ok()) request.finder = *finder;
  return finder.status();
}

absl::StatusOr<search::SearchResult> SearchPaths(const search::SearchRequest& request,
                                                 const std::vector<std::string>& paths,
                                                 std::optional<std::string> stdin_bytes,
                                                 const workspace::PathOptions& options) {
  std::vector<absl::Status> problems;
  Snapshots snapshots = workspace::SnapshotPaths(paths, options, problems);
  if (stdin_bytes) {
    base::DecodeText(*stdin_bytes);
    snapshots.push_back(workspace::Snapshot::OfBuffers(
        {{"-", std::make_shared<std::string>(*std::move(stdin_bytes))}}));
  }
  absl::StatusOr<search::SearchResult> result = search::Search(snapshots, request);
  if (result.ok())
    result->problems.insert(result->problems.begin(), problems.begin(), problems.end());
  return result;
}

absl::StatusOr<search::SearchResult> SearchFolders(const search::SearchRequest& request,
                                                   const Snapshots& snapshots) {
  // An editor's search box sends an empty query as soon as it opens, so that is no error.
  return request.query.empty() ? search::SearchResult() : search::Search(snapshots, request);
}

std::vector<Symbol> SymbolsOf(const search::Hits& hits, std::size_t limit) {
  std::vector<Symbol> symbols;
  absl::flat_hash_set<std::string_view> names;
  for (const search::Hit& hit : hits) {
    if (symbols.size() == limit) break;
    const Span name = syntax::IdentifierAround(hit.text, hit.span);
    if (names.insert(name.In(hit.text)).second || hit.is_definition)
      symbols.push_back({hit, name, hit.text.substr(name.end).starts_with('(')});
  }
  return symbols;
}

Completions CompleteAt(std::string_view text, std::size_t cursor, const Snapshots& snapshots,
                       std::size_t limit, const std::stop_token& stop) {
  const Span identifier = syntax::IdentifierAround(text, {cursor, cursor});
  Completions completions{{identifier.begin, cursor}};
  if (completions.typed.size() == 0) return completions;
  completions.words = search::Complete(snapshots, completions.typed.In(text), limit, stop);
  std::erase(completions.words, identifier.In(text));
  return completions;
}

std::vector<std::string> ListFiles(const std::vector<std::string>& paths, bool honour_ignore_files,
                                   std::vector<absl::Status>& problems) {
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    workspace::WalkResult walk =
        workspace::Walk(path, {.honour_ignore_files = honour_ignore_files});
    problems.insert(problems.end(), walk.problems.begin(), walk.problems.end());
    for (workspace::WalkedFile& file : walk.files) files.push_back(std::move(file.path));
  }
  return files;
}

}  // namespace nearmiss::engine

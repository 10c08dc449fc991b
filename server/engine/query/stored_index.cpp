#include "server/engine/query/stored_index.h"

#include <utility>

#include "server/base/paths/workspace_root.h"
#include "server/workspace/cache/cache_file.h"
#include "server/workspace/index/index_store.h"
#include "server/workspace/index/indexer.h"

namespace nearmiss::engine {
namespace {

absl::StatusOr<IndexFigures> LocateIndex(const std::string& path) {
  if (absl::Status found = base::StampOf(path).status(); !found.ok()) return found;
  const std::string root = base::WorkspaceRoot(path);
  return IndexFigures{root, workspace::IndexPath(root)};
}

}  // namespace

absl::StatusOr<IndexFigures> RefreshIndex(const std::string& path,
                                          const base::OnProgress& progress) {
  absl::StatusOr<IndexFigures> figures = LocateIndex(path);
  if (!figures.ok()) return figures;
  const std::string& root = figures->root;
  workspace::WalkResult walked = workspace::Walk(root, {.root = root, .with_stamps = true});
  workspace::FileList list(std::move(walked.files), walked.path, "");
  if (auto stored = workspace::OpenIndex(root); stored.ok()) list.Attach(*std::move(stored));
  const workspace::IndexOutcome outcome =
      workspace::IndexAndStore(list, root, {.progress = progress});
  figures->problems = std::move(walked.problems);
  figures->problems.insert(figures->problems.end(), outcome.problems.begin(),
                           outcome.problems.end());
  if (!outcome.is_stored) return figures;

  const workspace::IndexTotals totals = workspace::TotalsOf(list);
  figures->files = totals.files;
  figures->bytes = totals.bytes;
  figures->index_bytes = base::StampOf(figures->index_path).value_or(base::FileStamp{}).size;
  figures->files_read = outcome.files_read;
  for (const std::shared_ptr<const workspace::Segment>& segment : list.segments()) {
    figures->tokens += segment->tokens().terms().size();
    figures->words += segment->words().tree().size();
    figures->blocks += segment->blocks().size();
  }
  return figures;
}

absl::StatusOr<IndexFigures> ClearIndex(const std::string& path) {
  absl::StatusOr<IndexFigures> figures = LocateIndex(path);
  if (!figures.ok()) return figures;
  if (absl::Status removed = workspace::RemoveCacheFiles(figures->root); !removed.ok())
    return removed;
  return figures;
}

}  // namespace nearmiss::engine

#include "server/lsp/features/workspace_correction.h"

#include <set>
#include <utility>

#include "server/files/file_io.h"
#include "server/lsp/text/uri.h"
#include "server/search/search.h"

namespace nearmiss::lsp {

WorkspaceCorrector::WorkspaceCorrector(Session& session)
    : client_(session.client),
      resolver_(session.resolver),
      snapshots_(session.folders.WithDocuments(session.documents)) {
  for (auto& [name, document] : session.documents) open_.emplace(name, document.Current());
}

absl::StatusOr<DocumentVersion> WorkspaceCorrector::Load(const std::string& name) const {
  if (const auto open = open_.find(name); open != open_.end()) return open->second;
  std::string text;
  if (absl::Status read = ReadText(name, text).status(); !read.ok()) return read;
  return DocumentVersion{.uri = UriOfPath(name),
                         .path = name,
                         .language_id = "",
                         .number = std::nullopt,
                         .text = std::make_shared<const std::string>(std::move(text))};
}

absl::StatusOr<WorkspaceEdit> WorkspaceCorrector::Correct(const Correction& correction,
                                                          const std::stop_token& stop) const {
  const absl::StatusOr<SearchResult> found = Search(
      snapshots_,
      {.query = correction.wrong, .max_edits = 0, .letter_case = Case::kIgnore, .stop = stop});
  if (!found.ok()) return found.status();
  std::set<std::string> names;
  for (const Hit& hit : found->hits) names.emplace(hit.path);

  WorkspaceEdit edit(client_);
  for (const std::string& name : names) {
    if (stop.stop_requested()) return absl::CancelledError();
    const absl::StatusOr<DocumentVersion> file = Load(name);
    if (absl::IsNotFound(file.status())) continue;
    if (!file.ok()) return file.status();
    if (!file->path.empty() && resolver_->WhyExcluded(file->path)) continue;
    edit.Add(*file, SameCorrection(*file->text, file->Type(), correction.wrong, correction.right));
  }
  return edit;
}

}  // namespace nearmiss::lsp

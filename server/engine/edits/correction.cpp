#include "server/engine/edits/correction.h"

#include <algorithm>
#include <set>
#include <utility>

#include "server/search/search.h"

namespace nearmiss::engine {
namespace {

absl::StatusOr<DocumentVersion> LoadDocument(const std::string& name,
                                             const std::vector<DocumentVersion>& open) {
  if (const auto found = std::ranges::find(open, name, &DocumentVersion::name); found != open.end())
    return *found;
  std::string text;
  if (absl::Status read = syntax::ReadSource(name, text).status(); !read.ok()) return read;
  return DocumentVersion{.path = name,
                         .text = std::make_shared<const std::string>(std::move(text))};
}

}  // namespace

absl::StatusOr<std::vector<DocumentFixes>> CorrectEverywhere(
    const Project& project, const Snapshots& snapshots, const std::vector<DocumentVersion>& open,
    const Correction& correction, const std::stop_token& stop) {
  const absl::StatusOr<search::SearchResult> found = search::Search(
      snapshots,
      {.query = correction.wrong, .max_edits = 0, .letter_case = Case::kIgnore, .stop = stop});
  if (!found.ok()) return found.status();
  std::set<std::string> names;
  for (const search::Hit& hit : found->hits) names.emplace(hit.path);

  std::vector<DocumentFixes> all;
  for (const std::string& name : names) {
    if (stop.stop_requested()) return absl::CancelledError();
    absl::StatusOr<DocumentVersion> document = LoadDocument(name, open);
    if (absl::IsNotFound(document.status())) continue;
    if (!document.ok()) return document.status();
    const std::string root = document->path.empty() ? "" : project.WorkspaceOf(name).root;
    const std::shared_ptr<const settings::Settings> settings =
        SettingsIfChecked(project, *document, root);
    if (!settings) continue;
    std::vector<spelling::Fix> fixes = spelling::SameCorrection(
        *document->text, document->Type(), correction.wrong, correction.right, *settings);
    if (!fixes.empty()) all.push_back({*std::move(document), std::move(fixes)});
  }
  return all;
}

}  // namespace nearmiss::engine

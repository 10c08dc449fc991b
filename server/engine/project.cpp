#include "server/engine/project.h"

#include <utility>

#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"
#include "server/syntax/origin/translations.h"

namespace nearmiss::engine {

Project::Project(Options options)
    : folders_(options.folders),
      resolver_({std::move(options.overrides), std::move(options.folders),
                 std::move(options.on_settings_problem)}) {}

WorkspaceOfPath Project::WorkspaceOf(const std::string& path) const {
  WorkspaceOfPath workspace{base::WorkspaceRoot(path)};
  workspace.is_repository = base::IsRepository(workspace.root);
  if (workspace.is_repository) return workspace;
  const std::string absolute = base::AbsolutePath(path);
  std::string_view innermost;
  for (const std::string& folder : folders_) {
    if (base::IsInside(absolute, folder) && folder.size() > innermost.size()) innermost = folder;
  }
  if (!innermost.empty()) workspace.root = innermost;
  return workspace;
}

std::string_view Project::WhyNotOurs(const std::string& absolute_path,
                                     const std::string& root) const {
  const std::lock_guard lock(owners_mutex_);
  return owners_.try_emplace(root, root).first->second.OriginOf(absolute_path).why;
}

bool Project::ReloadSettingsIfChanged() {
  ForgetOwners();
  return resolver_.ReloadIfChanged();
}

void Project::ReloadSettings() {
  ForgetOwners();
  resolver_.Reload();
}

void Project::ForgetOwners() {
  const std::lock_guard lock(owners_mutex_);
  owners_.clear();
}

std::string_view WhyLeftOut(std::string_view path, const syntax::SourceFile& file,
                            std::string_view text, const settings::Settings& settings) {
  if (file.stored.is_binary) return "binary";
  if (!file.kind.why_data.empty()) return file.kind.why_data;
  if (syntax::IsForeignTranslation(path, text, settings.languages))
    return "a translation into a language that is not set";
  return file.kind.why_generated;
}

}  // namespace nearmiss::engine

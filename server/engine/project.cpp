#include "server/engine/project.h"

#include <utility>

#include "core/text/strings.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"
#include "server/engine/check/commit_message.h"
#include "server/syntax/origin/translations.h"

namespace nearmiss::engine {

Project::Project(Options options)
    : folders_(options.folders),
      exclusions_(std::move(options.exclusions)),
      baselines_(options.on_settings_problem),
      resolver_({std::move(options.overrides), std::move(options.folders),
                 std::move(options.on_settings_problem)}) {}

WorkspaceOfPath Project::WorkspaceOf(const std::string& path) const {
  WorkspaceOfPath workspace{base::WorkspaceRoot(PathInCheckout(path))};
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

settings::ResolvedSettings Project::SettingsFor(const std::string& path) const {
  if (IsCommitMessageName(path)) return {resolver_.Resolve(PathInCheckout(path)).settings};
  settings::ResolvedSettings resolved = resolver_.Resolve(path);
  if (base::FileName(path) == base::kBaselineName)
    resolved.why_excluded = settings::ResolvedSettings::kHoldsSettings;
  if (resolved.HoldsSettings()) return resolved;
  if (const base::PathRules::Rule* rule = exclusions_.Deciding(path)) {
    resolved.why_excluded =
        rule->is_negated ? std::nullopt : std::optional(Concat("--exclude '", rule->text, "'"));
  }
  return resolved;
}

std::string_view Project::WhyNotOurs(const std::string& absolute_path,
                                     const std::string& root) const {
  const std::lock_guard lock(owners_mutex_);
  return owners_.try_emplace(root, root).first->second.OriginOf(absolute_path).why;
}

bool Project::ReloadSettingsIfChanged() {
  ForgetOwners();
  const bool has_new_baseline = baselines_.ReloadIfChanged();
  return resolver_.ReloadIfChanged() || has_new_baseline;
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
  // It may quote, or have below it the patch of, any kind of file.
  if (IsCommitMessageName(path)) return "";
  if (!file.kind.why_data.empty()) return file.kind.why_data;
  if (syntax::IsForeignTranslation(path, text, settings.languages))
    return "a translation into a language that is not set";
  return file.kind.why_generated;
}

}  // namespace nearmiss::engine

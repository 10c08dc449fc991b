#include "server/settings/resolver.h"

#include <algorithm>
#include <map>
#include <mutex>
#include <set>
#include <unordered_map>

#include "absl/container/flat_hash_set.h"
#include "core/text/strings.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"
#include "server/settings/discovery.h"

namespace nearmiss::settings {
namespace {

bool Selects(const base::PathRules& rules, std::string_view path) {
  const base::PathRules::Rule* rule = rules.Deciding(path);
  return rule != nullptr && !rule->is_negated;
}

bool IsReadFrom(const Layer& layer, const std::string& path) {
  return layer.source == path || std::ranges::any_of(layer.lists, [&](const Layer::List& list) {
           return list.words->source() == path;
         });
}

Layer OverridesLayer(const SettingsOverrides& overrides) {
  Layer layer;
  layer.languages = overrides.languages;
  layer.level = overrides.level;
  layer.scope = overrides.scope;
  return layer;
}

// What has been read since the last reload. Paths are absolute.
class LoadedSettings {
 public:
  LoadedSettings(const SettingsResolver::Options& options,
                 std::function<void(const SettingsProblem&)> report)
      : workspaces_(options.workspaces),
        files_(std::move(report)),
        user_(ReadUserLayers(files_)),
        overrides_(OverridesLayer(options.overrides)) {}

  ResolvedSettings Resolve(const std::string& path) {
    if (path.empty()) return {Merged(LayersFor(user_, path))};
    // Files are mostly asked about folder by folder, so the last folder is cached.
    if (const std::string_view parent = base::ParentPath(path);
        last_folder_ == nullptr || parent != last_parent_) {
      last_folder_ = &FolderAt(parent);
      last_parent_ = parent;
    }
    Folder& folder = *last_folder_;
    if (folder.uniform_settings)
      return {folder.uniform_settings, WhyExcluded(folder, folder.uniform_layers, path)};
    std::vector<const Layer*> layers = LayersFor(folder.stack, path);
    ResolvedSettings resolved{Merged(layers), WhyExcluded(folder, layers, path)};
    if (std::ranges::all_of(folder.stack.layers, [](const auto& layer) {
          return layer->conditions.empty() && layer->path_conditions.empty();
        })) {
      folder.uniform_settings = resolved.settings;
      folder.uniform_layers = std::move(layers);
    }
    return resolved;
  }

  void NoteFoldersWithoutSettings(std::vector<std::string> folders) {
    for (std::string& folder : folders) {
      if (!folders_.contains(folder)) without_settings_.insert(std::move(folder));
    }
  }

  [[nodiscard]] bool HasChanged() const {
    return files_.HasChanged() ||
           std::ranges::any_of(without_settings_, [](const std::string& folder) {
             return !ListNames(folder, MayHoldSettings).empty();
           });
  }

 private:
  struct Folder {
    LayerStack stack;
    std::string workspace = {};  // Found when first needed.
    // Set once known, if all files of the folder have the same.
    std::shared_ptr<const Settings> uniform_settings = nullptr;
    std::vector<const Layer*> uniform_layers = {};
  };

  std::shared_ptr<const Settings> Merged(const std::vector<const Layer*>& layers) {
    std::shared_ptr<const Settings>& settings = merged_[layers];
    if (!settings) settings = std::make_shared<Settings>(MergeLayers(layers));
    return settings;
  }

  std::optional<std::string> WhyExcluded(const Folder& folder,
                                         const std::vector<const Layer*>& layers,
                                         const std::string& path) {
    const auto holds_it = [&](const auto& layer) { return IsReadFrom(*layer, path); };
    if (std::ranges::any_of(folder.stack.layers, holds_it) &&
        !IsSharedSettingsFile(base::FileName(path)))
      return std::string(ResolvedSettings::kHoldsSettings);
    std::set<Checker> have_switched;
    std::set<Checker> have_included;
    for (auto each = layers.rbegin(); each != layers.rend(); ++each) {
      const Layer& layer = **each;
      if (layer.is_enabled && have_switched.insert(layer.checker).second && !*layer.is_enabled)
        return Concat("checking it is switched off in ", layer.source);
      if (layer.excluded.empty() && layer.skipped.empty() && layer.included.empty()) continue;
      const std::string_view relative = AsSeenBy(layer, path);
      if (const base::PathRules::Rule* rule = layer.excluded.Deciding(relative)) {
        if (rule->is_negated) break;
        return Concat("'", rule->text, "' in ", layer.source);
      }
      if (const PathSet::Entry* entry = layer.skipped.Find(path, relative))
        return Concat("'", entry->text, "' in ", layer.source);
      if (!layer.included.empty() && have_included.insert(layer.checker).second &&
          layer.included.Find(path, relative) == nullptr) {
        return Concat("not among the files that ", layer.source, " names");
      }
    }
    return std::nullopt;
  }

  std::vector<const Layer*> LayersFor(const LayerStack& stack, const std::string& path) {
    std::vector<const Layer*> layers;
    for (const auto& layer : stack.layers) {
      const auto holds = [&](const base::PathRules& condition) {
        return !path.empty() && Selects(condition, AsSeenBy(*layer, path));
      };
      const auto is_met = [&](const PathCondition& condition) {
        const bool is_inside =
            !path.empty() && condition.paths.Find(path, AsSeenBy(*layer, path)) != nullptr;
        return is_inside == condition.wants_inside;
      };
      if (std::ranges::all_of(layer->conditions, holds) &&
          std::ranges::all_of(layer->path_conditions, is_met))
        layers.push_back(layer.get());
    }
    layers.push_back(&overrides_);
    return layers;
  }

  // The path that the layer's globs are matched with.
  std::string_view AsSeenBy(const Layer& layer, const std::string& path) {
    const std::string& root =
        layer.folder.empty() ? WorkspaceOf(base::ParentPath(path)) : layer.folder;
    return base::IsInside(path, root) ? base::RelativePath(path, root) : base::FileName(path);
  }

  const std::string& WorkspaceOf(std::string_view folder) {
    std::string& workspace = FolderAt(folder).workspace;
    if (!workspace.empty()) return workspace;
    for (const std::string& open : workspaces_) {
      if (base::IsInside(folder, open) && open.size() > workspace.size()) workspace = open;
    }
    if (workspace.empty()) workspace = base::WorkspaceRoot(std::string(folder));
    return workspace;
  }

  // Whether the search for settings stops at this folder. It stops at a repository's root, unless a
  // folder around that repository is being checked, as with a submodule.
  [[nodiscard]] bool IsTopmost(std::string_view folder) const {
    const auto is_around = [&](const std::string& open) {
      return folder != open && base::IsInside(folder, open);
    };
    const bool is_part = workspaces_.empty() ? is_around(current_folder_)
                                             : std::ranges::any_of(workspaces_, is_around);
    return folder == "/" || (!is_part && !without_settings_.contains(AbslView(folder)) &&
                             base::IsRepository(folder));
  }

  Folder& FolderAt(std::string_view path) {
    std::vector<std::string> unread;
    auto known = folders_.find(std::string(path));
    for (; known == folders_.end();
         known = folders_.find(std::string(path = base::ParentPath(path)))) {
      unread.emplace_back(path);
      if (IsTopmost(path)) break;
    }
    for (; !unread.empty(); unread.pop_back()) {
      const LayerStack& outer = known == folders_.end() ? user_ : known->second.stack;
      Folder folder{without_settings_.contains(unread.back())
                        ? outer
                        : ReadFolderLayers(files_, unread.back(), outer, user_)};
      known = folders_.emplace(std::move(unread.back()), std::move(folder)).first;
    }
    return known->second;
  }

  const std::vector<std::string> workspaces_;
  const std::string current_folder_ = base::CurrentFolder();
  SourceFiles files_;
  const LayerStack user_;
  const Layer overrides_;
  std::unordered_map<std::string, Folder> folders_;
  absl::flat_hash_set<std::string> without_settings_;
  std::string last_parent_;
  Folder* last_folder_ = nullptr;
  std::map<std::vector<const Layer*>, std::shared_ptr<const Settings>> merged_;
};

}  // namespace

std::string SettingsProblem::ToString() const {
  if (path.empty()) return message;
  return Concat(base::PlaceName(path, line), ": ", message);
}

class SettingsResolver::State {
 public:
  explicit State(Options options) : options(std::move(options)) {}

  LoadedSettings& Loaded() {
    if (!loaded) {
      loaded.emplace(options, [this](const SettingsProblem& problem) {
        if (reported_.insert(problem.ToString()).second && options.on_problem)
          options.on_problem(problem);
      });
    }
    return *loaded;
  }

  std::mutex mutex;
  const Options options;
  std::optional<LoadedSettings> loaded;

 private:
  std::set<std::string> reported_;
};

SettingsResolver::SettingsResolver(Options options)
    : state_(std::make_unique<State>(std::move(options))) {}

SettingsResolver::~SettingsResolver() = default;

ResolvedSettings SettingsResolver::Resolve(const std::string& file_path) const {
  const std::string path = file_path.empty() ? "" : base::AbsolutePath(file_path);
  const std::lock_guard lock(state_->mutex);
  return state_->Loaded().Resolve(path);
}

void SettingsResolver::NoteFoldersWithoutSettings(std::vector<std::string> folders) const {
  const std::lock_guard lock(state_->mutex);
  state_->Loaded().NoteFoldersWithoutSettings(std::move(folders));
}

bool SettingsResolver::ReloadIfChanged() {
  const std::lock_guard lock(state_->mutex);
  if (!state_->loaded || !state_->loaded->HasChanged()) return false;
  state_->loaded.reset();
  return true;
}

void SettingsResolver::Reload() {
  const std::lock_guard lock(state_->mutex);
  state_->loaded.reset();
}

}  // namespace nearmiss::settings

#include "server/settings/discovery.h"

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "server/base/paths/paths.h"
#include "server/settings/checkers/other_checkers.h"
#include "server/settings/own_settings.h"
#include "server/settings/words/word_file.h"

namespace nearmiss::settings {
namespace {

struct OtherChecker {
  bool (*read)(const SettingsFile&, Layers&);
  bool takes_first_only;
  std::vector<std::string_view> names;  // In the order in which the checker tries them.
};

const std::vector<OtherChecker>& OtherCheckers() {
  static const std::vector<OtherChecker> checkers = {
      {ReadCodebook, true, {"codebook.toml", ".codebook.toml"}},
      {ReadCodespell, false, {"pyproject.toml", "setup.cfg", ".codespellrc"}},
      {ReadTypos,
       true,
       {"typos.toml", "_typos.toml", ".typos.toml", "Cargo.toml", "pyproject.toml"}},
  };
  return checkers;
}

// Weakest first.
constexpr std::array<std::string_view, 2> kOwnNames = {".nearmiss.toml", "nearmiss.toml"};
// Folders in which other checkers keep files for the folder above.
constexpr std::array<std::string_view, 4> kSideFolders = {".codespell", ".config", ".vscode",
                                                          "spell"};

// `cspell.json`, `.cSpell.jsonc`, `cspell.config.yaml` and the like.
bool IsCspellName(std::string_view name) {
  constexpr auto kEndings = std::to_array<std::string_view>(
      {"json", "jsonc", "yaml", "yml", "toml", "js", "cjs", "mjs", "ts", "cts", "mts"});
  if (name.starts_with('.')) name.remove_prefix(1);
  if (!name.starts_with("cspell.") && !name.starts_with("cSpell.")) return false;
  name.remove_prefix(name.find('.') + 1);
  const bool is_config = name.starts_with("config.");
  if (is_config) name.remove_prefix(name.find('.') + 1);
  return std::ranges::count(std::span(kEndings).first(is_config ? kEndings.size() : 4), name) > 0;
}

bool IsPersonalListName(std::string_view name) { return PersonalListFormat(name).has_value(); }

bool IsSideFileName(std::string_view name) {
  return name == "settings.json" || name == ".codespellrc" || IsCspellName(name) ||
         IsPersonalListName(name);
}

// Reads the files of one folder, or the user's.
class LayerCollector {
 public:
  LayerCollector(SourceFiles& files, std::string folder)
      : files_(files), folder_(std::move(folder)) {}

  [[nodiscard]] SettingsFile Open(std::string path, bool is_own = false) const {
    return {files_, std::move(path), folder_, is_own};
  }

  void AddWordFile(const std::string& path, WordFormat format, Layers& layers) const {
    const SettingsFile file = Open(path, format == WordFormat::kOwn);
    Layer layer = file.NewLayer();
    file.AddWordFile(path, format, 0, layer);
    AddLayer(std::move(layer), layers);
  }

  // `paths` are absolute, and may name files of any kind.
  void AddOtherCheckers(std::span<const std::string> paths, Layers& layers) const {
    for (const std::string& path : paths) {
      if (const auto format = PersonalListFormat(base::FileName(path));
          format && files_.IsFile(path)) {
        AddWordFile(path, *format, layers);
      }
    }
    for (const OtherChecker& checker : OtherCheckers()) {
      for (const std::string_view name : checker.names) {
        bool has_read = false;
        for (const std::string& path : paths) {
          if (base::FileName(path) == name && checker.read(Open(path), layers)) has_read = true;
        }
        if (has_read && checker.takes_first_only) break;
      }
    }
    for (const std::string& path : paths) {
      if (path.ends_with("/.vscode/settings.json")) ReadCspellInVsCode(Open(path), layers);
    }
    for (const std::string& path : paths) {
      if (IsCspellName(base::FileName(path)) || base::FileName(path) == "package.json")
        ReadCspell(Open(path), layers);
    }
  }

  void AppendPaths(const std::string& folder, SourceFiles::NameFilter filter,
                   std::vector<std::string>& paths) const {
    for (const std::string& name : files_.List(folder, filter))
      paths.push_back(base::JoinPath(folder, name));
  }

 private:
  SourceFiles& files_;
  std::string folder_;
};

}  // namespace

bool MayHoldSettings(std::string_view name) {
  const auto is_among = [&](const auto& names) { return std::ranges::count(names, name) > 0; };
  return name == kWorkspaceWordsName || name == "package.json" || is_among(kOwnNames) ||
         is_among(kSideFolders) || IsCspellName(name) || IsPersonalListName(name) ||
         std::ranges::any_of(OtherCheckers(), is_among, &OtherChecker::names);
}

bool IsSharedSettingsFile(std::string_view name) {
  return name == "package.json" || name == "pyproject.toml" || name == "Cargo.toml" ||
         name == "setup.cfg" || name == "settings.json";
}

LayerStack ReadUserLayers(SourceFiles& files) {
  const LayerCollector collector(files, "");
  OwnSettings own;
  if (std::string path = base::JoinPath(base::ConfigFolder(), kOwnNames.back());
      files.IsFile(path)) {
    ReadOwnSettings(collector.Open(std::move(path), /*is_own=*/true), own);
  }
  if (files.IsFile(UserWordsPath()))
    collector.AddWordFile(UserWordsPath(), WordFormat::kOwn, own.layers);

  LayerStack stack{{}, own.reads_other_checkers.value_or(true)};
  if (stack.reads_other_checkers) {
    std::vector<std::string> paths;
    for (const std::string& folder :
         {base::HomeFolder(), base::JoinPath(base::HomeFolder(), ".vim/spell"),
          base::JoinPath(base::ConfigHome(), "nvim/spell"),
          base::JoinPath(base::DataHome(), "nvim/site/spell")}) {
      collector.AppendPaths(folder, IsPersonalListName, paths);
    }
    for (const char* name : {"cspell/cspell.json", "codebook/codebook.toml"}) {
      if (std::string path = base::JoinPath(base::ConfigHome(), name); files.IsFile(path))
        paths.push_back(std::move(path));
    }
    collector.AddOtherCheckers(paths, stack.layers);
  }
  stack.layers.insert(stack.layers.end(), own.layers.begin(), own.layers.end());
  return stack;
}

LayerStack ReadFolderLayers(SourceFiles& files, const std::string& folder, const LayerStack& outer,
                            const LayerStack& user) {
  const LayerCollector collector(files, folder);
  OwnSettings own;
  std::vector<std::string> other_paths;
  const std::vector<std::string> names = files.List(folder, MayHoldSettings);
  for (const std::string& name : names) {
    std::string path = base::JoinPath(folder, name);
    if (std::ranges::count(kOwnNames, name) > 0) {
      ReadOwnSettings(collector.Open(std::move(path), /*is_own=*/true), own);
    } else if (std::ranges::count(kSideFolders, name) > 0) {
      collector.AppendPaths(path, IsSideFileName, other_paths);
    } else {
      other_paths.push_back(std::move(path));
    }
  }
  if (std::ranges::count(names, kWorkspaceWordsName) > 0) {
    collector.AddWordFile(WorkspaceWordsPath(folder), WordFormat::kOwn, own.layers);
  }

  LayerStack stack = own.is_root ? user : outer;
  stack.reads_other_checkers = own.reads_other_checkers.value_or(stack.reads_other_checkers);
  if (stack.reads_other_checkers) {
    collector.AddOtherCheckers(other_paths, stack.layers);
  } else {
    std::erase_if(stack.layers, [](const auto& layer) { return !layer->is_own; });
  }
  stack.layers.insert(stack.layers.end(), own.layers.begin(), own.layers.end());
  return stack;
}

}  // namespace nearmiss::settings

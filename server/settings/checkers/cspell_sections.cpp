#include "server/settings/checkers/cspell_sections.h"

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/base/paths/paths.h"

namespace nearmiss::settings {
namespace {

using Section = CspellSections::Section;

constexpr std::size_t kMaxCspellImports = 100;
// Each that sets a language multiplies the sections that depend on it.
constexpr std::size_t kMaxLanguageOverrides = 20;

// Beside the file, or in an installed package.
std::optional<std::string> FindImport(const CspellSections::Source& importer,
                                      const std::string& name) {
  const SettingsFile& file = importer.file;
  if (std::string path = importer.roots.Locate(file, name); file.files().IsFile(path)) return path;
  for (std::string_view folder = base::ParentPath(file.path()); folder != "/";
       folder = base::ParentPath(folder)) {
    for (const char* inner : {"", "/cspell-ext.json", "/cspell.json"}) {
      std::string path = base::NormalPath(Concat(folder, "/node_modules/", name, inner));
      if (file.files().IsFile(path)) return path;
    }
  }
  return std::nullopt;
}

// "en-GB, fr" gives "engb" and "fr". To cspell, "en" is not among "en-GB".
std::vector<std::string> LocalesIn(const SettingsFile& file, const DocumentNode& node) {
  std::vector<std::string> locales;
  for (const DocumentNode* list : file.Texts(node)) {
    for (const absl::string_view name :
         absl::StrSplit(list->text, absl::ByAnyChar(",|; "), absl::SkipEmpty())) {
      std::erase_if(locales.emplace_back(absl::AsciiStrToLower(name)),
                    [](char byte) { return byte == '-' || byte == '_'; });
    }
  }
  return locales;
}

// The ways in which a file comes to have one of the locales as its language. `setters` are the
// overrides that set a language, of which the last that applies wins.
std::vector<std::vector<PathCondition>> WaysToHaveLocale(const std::vector<std::string>& locales,
                                                         const std::vector<std::string>& usual,
                                                         std::span<const Section> setters) {
  if (locales.empty() || locales.front() == "*") return {{}};
  const auto has_one = [&](const std::vector<std::string>& languages) {
    return std::ranges::find_first_of(languages, locales) != languages.end();
  };
  std::vector<std::vector<PathCondition>> ways;
  if (has_one(usual)) ways.emplace_back();
  for (const Section& setter : setters) {
    if (has_one(LocalesIn(setter.source->file, (*setter.table)["language"]))) {
      ways.push_back(setter.conditions);
    } else {
      for (auto& way : ways) way.push_back({setter.conditions.front().paths, false});
    }
  }
  return ways;
}

}  // namespace

bool IsCspellScript(std::string_view path) {
  return std::ranges::any_of(std::array{".js", ".cjs", ".mjs", ".ts", ".cts", ".mts"},
                             [&](const char* ending) { return path.ends_with(ending); });
}

CspellSections::CspellSections(const SettingsFile& file, const DocumentNode& table)
    : project_(file.folder()), real_paths_{base::RealPath(file.path())} {
  AddFile(file, table, "");
  AddOverrides();
  AddLanguageSettings();
}

void CspellSections::AddFile(const SettingsFile& file, DocumentNode table,
                             std::string_view glob_root) {
  Source& source =
      sources_.emplace_back(Source{file, std::move(table), {project_, std::string(glob_root)}});
  if (const DocumentNode& root = source.table["globRoot"])
    source.roots.globs = source.roots.Locate(file, root.text);
  for (const DocumentNode* name : file.Texts(source.table["import"])) Import(source, *name);
  sections_.push_back({Section::Kind::kFile, &source, &source.table});
}

void CspellSections::Import(const Source& importer, const DocumentNode& name) {
  const auto refuse = [&](std::string_view why) {
    importer.file.Report(name.line, Concat("import '", name.text, "': ", why));
  };
  if (absl::StrContains(name.text, "://")) return refuse("nothing is downloaded");
  if (IsCspellScript(name.text)) return refuse("scripts are never run");
  const std::optional<std::string> path = FindImport(importer, name.text);
  if (!path) return refuse("no such file");
  if (real_paths_.size() > kMaxCspellImports)
    return refuse(Concat("past the limit of ", kMaxCspellImports, " imports"));
  std::string real_path = base::RealPath(*path);
  if (std::ranges::count(real_paths_, real_path) > 0) return;
  real_paths_.push_back(std::move(real_path));
  std::string_view folder = base::ParentPath(*path);
  if (folder.ends_with("/.vscode") || folder.ends_with("/.config"))
    folder = base::ParentPath(folder);
  const SettingsFile imported(importer.file.files(), *path, project_, /*is_own=*/false);
  AddFile(imported, imported.Parse(), folder);
}

void CspellSections::AddOverrides() {
  for (const Section& whole : std::vector(sections_)) {
    const Source& source = *whole.source;
    for (const DocumentNode* table : source.file.Tables(source.table["overrides"])) {
      PathSet paths =
          ReadCspellGlobs(source.file, source.roots, (*table)["filename"], CspellGlobs::kIgnoring);
      sections_.push_back({Section::Kind::kOverride, &source, table, {{std::move(paths)}}});
    }
  }
}

void CspellSections::AddLanguageSettings() {
  const std::vector<Section> outer_sections = sections_;
  std::vector<std::string> usual = {"en"};
  std::vector<Section> setters;
  for (const Section& outer : outer_sections) {
    const DocumentNode& language = (*outer.table)["language"];
    if (!language) continue;
    if (outer.kind == Section::Kind::kFile) {
      usual = LocalesIn(outer.source->file, language);
    } else if (setters.size() < kMaxLanguageOverrides) {
      setters.push_back(outer);
    }
  }
  for (const Section& outer : outer_sections) {
    const SettingsFile& file = outer.source->file;
    for (const DocumentNode* table : file.Tables((*outer.table)["languageSettings"])) {
      const DocumentNode& locale = (*table)[(*table)["locale"] ? "locale" : "local"];
      if (locale && setters.size() == kMaxLanguageOverrides) {
        file.Report(locale.line, Concat("'locale' beyond the first ", kMaxLanguageOverrides,
                                        " overrides that set a language"));
      }
      for (std::vector<PathCondition>& way :
           WaysToHaveLocale(LocalesIn(file, locale), usual, setters)) {
        way.insert(way.end(), outer.conditions.begin(), outer.conditions.end());
        way.push_back(ReadCspellFileTypes(file, (*table)["languageId"]));
        sections_.push_back(
            {Section::Kind::kLanguageSettings, outer.source, table, std::move(way)});
      }
    }
  }
}

}  // namespace nearmiss::settings

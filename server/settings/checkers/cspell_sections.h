#pragma once
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "server/settings/checkers/cspell_paths.h"
#include "server/settings/path_set.h"
#include "server/settings/settings_file.h"

namespace nearmiss::settings {

// A file of cspell's settings and all that it imports, as the list of tables that cspell merges.
class CspellSections {
 public:
  struct Source {
    SettingsFile file;
    DocumentNode table;
    CspellRoots roots;
  };

  struct Section {
    enum class Kind { kFile, kOverride, kLanguageSettings };

    Kind kind;
    const Source* source;
    const DocumentNode* table;
    std::vector<PathCondition> conditions = {};
  };

  CspellSections(const SettingsFile& file, const DocumentNode& table);
  CspellSections(const CspellSections&) = delete;
  CspellSections& operator=(const CspellSections&) = delete;

  // Weakest first: each file after its imports, then all overrides, then all languageSettings.
  [[nodiscard]] const std::vector<Section>& all() const { return sections_; }

 private:
  void AddFile(const SettingsFile& file, DocumentNode table, std::string_view glob_root);
  void Import(const Source& importer, const DocumentNode& name);
  void AddOverrides();
  void AddLanguageSettings();

  const std::string project_;
  std::vector<std::string> real_paths_;  // Each file is read once, which ends cycles.
  std::deque<Source> sources_;
  std::vector<Section> sections_;
};

// Whether a file of settings is a script, which is never run.
bool IsCspellScript(std::string_view path);

}  // namespace nearmiss::settings

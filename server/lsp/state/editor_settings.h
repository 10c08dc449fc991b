#pragma once
#include <string>
#include <vector>

#include "server/engine/project.h"
#include "server/lsp/protocol/json_view.h"

namespace nearmiss::lsp {

enum class Severity { kError = 1, kWarning, kInformation, kHint };

struct Severities {
  Severity typo = Severity::kInformation;  // Also of forbidden words.
  Severity unknown_word = Severity::kHint;

  friend bool operator==(const Severities&, const Severities&) = default;
};

// The settings that come from the editor rather than from files.
struct EditorSettings {
  bool reports_typos = true;
  settings::SettingsOverrides overrides;
  Severities severities;
  bool completes = true;
  bool finds_symbols = true;
  bool offers_workspace_diagnostics = true;

  friend bool operator==(const EditorSettings&, const EditorSettings&) = default;
};

// Takes over the keys that `given`, or its member `nearmiss`, sets. Returns a message for each one
// that has a bad value, and leaves that one as it was.
std::vector<std::string> ReadEditorSettings(JsonView given, EditorSettings& settings);

}  // namespace nearmiss::lsp

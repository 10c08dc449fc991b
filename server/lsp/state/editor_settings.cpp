#include "server/lsp/state/editor_settings.h"

#include "server/lsp/protocol/errors.h"

namespace nearmiss::lsp {
namespace {

bool ReadSwitch(JsonView value) { return value.Bool(); }

Severity ReadSeverity(JsonView value) {
  return value.OneOf<Severity>({{"error", Severity::kError},
                                {"warning", Severity::kWarning},
                                {"information", Severity::kInformation},
                                {"hint", Severity::kHint}});
}

settings::Level ReadLevel(JsonView value) {
  const std::optional<settings::Level> level = settings::ParseLevel(value.String());
  if (!level) value.Reject(R"("likely" or "unknown")");
  return *level;
}

settings::Scope ReadScope(JsonView value) {
  const std::optional<settings::Scope> scope = settings::ParseScope(value.String());
  if (!scope) value.Reject(R"("all", "comments" or "strings")");
  return *scope;
}

std::vector<std::string> ReadLanguages(JsonView value) {
  if (!value.IsArray()) return settings::SplitList(value.String());
  std::vector<std::string> languages;
  for (const JsonView item : value.Items()) {
    for (std::string& name : settings::SplitList(item.String()))
      languages.push_back(std::move(name));
  }
  return languages;
}

// An empty string also counts as unset, because an editor's settings dialogue cannot enter null.
bool IsUnset(JsonView value) {
  return value.IsNull() || (value.IsString() && value.String().empty()) ||
         (value.IsArray() && value.Items().empty());
}

}  // namespace

std::vector<std::string> ReadEditorSettings(JsonView given, EditorSettings& settings) {
  if (given["nearmiss"].IsObject()) given = given["nearmiss"];
  std::vector<std::string> problems;
  const auto take = [&](std::string_view key, auto read, auto& setting) {
    try {
      if (!IsUnset(given[key])) setting = read(given[key]);
    } catch (const RpcError& error) {
      problems.emplace_back(error.what());
    }
  };
  take("enable", ReadSwitch, settings.reports_typos);
  take("language", ReadLanguages, settings.overrides.languages);
  take("level", ReadLevel, settings.overrides.level);
  take("scope", ReadScope, settings.overrides.scope);
  take("severity", ReadSeverity, settings.severities.typo);
  take("unknownSeverity", ReadSeverity, settings.severities.unknown_word);
  take("completion", ReadSwitch, settings.completes);
  take("symbols", ReadSwitch, settings.finds_symbols);
  take("workspaceDiagnostics", ReadSwitch, settings.offers_workspace_diagnostics);
  return problems;
}

}  // namespace nearmiss::lsp

#pragma once
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "server/settings/settings.h"

namespace nearmiss::settings {

// Values from the command line or the editor. They win over every file.
struct SettingsOverrides {
  std::optional<std::vector<std::string>> languages = {};
  std::optional<Level> level = {};
  std::optional<Scope> scope = {};

  friend bool operator==(const SettingsOverrides&, const SettingsOverrides&) = default;
};

struct SettingsProblem {
  // A mistake in one of our own files. Otherwise a note on what was not honoured in another's.
  bool is_error = false;
  std::string path;      // Absolute; empty if the message has it.
  std::size_t line = 0;  // From 1; 0 if unknown.
  std::string message;

  // "path:line: message", with the path relative to the current folder if it is inside.
  [[nodiscard]] std::string ToString() const;
};

struct ResolvedSettings {
  static constexpr std::string_view kHoldsSettings = "it holds settings or words for spelling";

  std::shared_ptr<const Settings> settings;
  // If the settings leave the file unchecked, the reason: "'vendor/' in /project/nearmiss.toml".
  // Settings files and word lists are always excluded, as they hold misspellings on purpose.
  std::optional<std::string> why_excluded = {};

  [[nodiscard]] bool HoldsSettings() const { return why_excluded == kHoldsSettings; }
};

// Finds, reads and merges the settings that apply to a file. Each settings file is read once, when
// first needed. What is wrong in one is reported and left out; the rest applies. Thread-safe.
class SettingsResolver {
 public:
  struct Options {
    SettingsOverrides overrides = {};
    // The editor's folders, absolute. A path in none of them has the workspace of WorkspaceRoot.
    std::vector<std::string> workspaces = {};
    // Called once for each distinct problem, one call at a time. It must not use the resolver.
    std::function<void(const SettingsProblem&)> on_problem = nullptr;
  };

  explicit SettingsResolver(Options options);
  ~SettingsResolver();

  // The file need not exist. An empty path gives the user's settings and the overrides alone.
  [[nodiscard]] ResolvedSettings Resolve(const std::string& file_path) const;

  // Saves looking into these absolute folders, which are no repositories and in which a walk has
  // just found no name that MayHoldSettings.
  void NoteFoldersWithoutSettings(std::vector<std::string> folders) const;

  // Reloads if a file that was read has changed, or one that was looked for has come. It costs a
  // few system calls for each folder seen, and covers files that no watcher does, like the user's.
  bool ReloadIfChanged();

  // Forgets all that was read. A problem that remains is not reported again.
  void Reload();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace nearmiss::settings

// All that the command line and the language server can ask for. They translate, and decide
// nothing.
//
// A Project is the settings of a run or of an editor's session. Everything starts from one:
//
//   check/     FileCheck checks files on disk. It counts the words of each file's repository in
//              the same pass, and remembers both the counts and the verdicts in the cache.
//   editor/    Folders keeps an editor's workspaces indexed, and OpenDocument checks a text as it
//              is typed. Both kinds of check leave out the same files, by SettingsFor and
//              WhyLeftOut below, and take the same steps in Checker.
//   baseline/  The lines that a workspace already had, whose reports both kinds leave out.
//   owners/    Which files are other people's, and so are neither checked nor changed unless named.
//   edits/     Which reports become edits, and the writing of them.
//   words/     Why a word passes or fails; suggestions; the dictionaries and word lists.
//   query/     Search, completion and the stored index.
//
//   Project project({});
//   FileCheck check(project, {.paths = {"src"}}, {});
//   check.ForEachFile([](const CheckedFile& file) { ...; return true; });
#pragma once
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "server/engine/baseline/baseline_finder.h"
#include "server/engine/exclusions.h"
#include "server/engine/owners/ownership.h"
#include "server/settings/resolver.h"
#include "server/syntax/source_file.h"

namespace nearmiss::engine {

// The folder whose text gives the word counts for a file.
struct WorkspaceOfPath {
  std::string root;  // Absolute.
  bool is_repository = false;
};

// Thread-safe.
class Project {
 public:
  struct Options {
    settings::SettingsOverrides overrides = {};
    Exclusions exclusions = {};
    std::vector<std::string> folders = {};  // An editor's, absolute.
    // Called from any thread, for the settings and for a baseline. It must not use the project.
    std::function<void(const settings::SettingsProblem&)> on_settings_problem = nullptr;
  };

  explicit Project(Options options);

  // The nearest repository; else the innermost of the editor's folders; else as WorkspaceRoot.
  [[nodiscard]] WorkspaceOfPath WorkspaceOf(const std::string& path) const;

  // The file's settings, and whether they exclude it. The file is not read, and need not exist. A
  // commit message has those of its checkout's root, and is never excluded.
  [[nodiscard]] settings::ResolvedSettings SettingsFor(const std::string& path) const;

  // For the files directly in an absolute folder. Null if they have none.
  [[nodiscard]] std::shared_ptr<const Baseline> BaselineIn(std::string_view folder) const {
    return baselines_.For(folder);
  }

  // Saves looking into these absolute folders, in which a walk has just found no name that
  // MayHoldSettings.
  void NoteFoldersWithoutSettings(std::vector<std::string> folders) const {
    resolver_.NoteFoldersWithoutSettings(std::move(folders));
  }

  // Empty if the file is ours. Else a noun phrase, such as "vendored code", "a submodule", "an
  // installed package" or "a licence". Only the folders below the workspace's `root` count.
  [[nodiscard]] std::string_view WhyNotOurs(const std::string& absolute_path,
                                            const std::string& root) const;

  // Both are as in SettingsResolver. After either, WhyNotOurs looks at the folders again. The
  // first also looks at the baselines.
  bool ReloadSettingsIfChanged();
  void ReloadSettings();

 private:
  void ForgetOwners();

  const std::vector<std::string> folders_;
  const Exclusions exclusions_;
  mutable BaselineFinder baselines_;
  settings::SettingsResolver resolver_;
  mutable std::mutex owners_mutex_;
  mutable std::map<std::string, Ownership> owners_;  // By root.
};

// Why a file that the settings do not exclude is still not checked or edited: it is binary, data, a
// translation or generated. Empty if there is no reason. `path` is from the root of the file's
// workspace.
std::string_view WhyLeftOut(std::string_view path, const syntax::SourceFile& file,
                            std::string_view text, const settings::Settings& settings);

}  // namespace nearmiss::engine

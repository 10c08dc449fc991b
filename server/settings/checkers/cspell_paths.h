#pragma once
#include <string>
#include <string_view>

#include "server/settings/path_set.h"
#include "server/settings/settings_file.h"

// Which files a part of cspell's settings is for.
namespace nearmiss::settings {

// Where the globs and paths of one of cspell's files start.
struct CspellRoots {
  // Makes absolute a path that is relative to `file`, or starts with a variable such as ${cwd}.
  [[nodiscard]] std::string Locate(const SettingsFile& file, std::string_view written) const;

  std::string project;  // The folder that the first file is for. Empty in the user's settings.
  std::string globs;    // Empty for `project`.
};

enum class CspellGlobs {
  kIgnoring,   // ignorePaths and filename: a name counts at any depth, and a folder for its files.
  kIncluding,  // files: a glob starts at the root.
};

PathSet ReadCspellGlobs(const SettingsFile& file, const CspellRoots& roots,
                        const DocumentNode& node, CspellGlobs kind);

// `ids` is a `languageId`: "python,rust", "!python" or "*".
PathCondition ReadCspellFileTypes(const SettingsFile& file, const DocumentNode& ids);

}  // namespace nearmiss::settings

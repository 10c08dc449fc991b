#pragma once
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "server/settings/path_set.h"
#include "server/settings/settings_file.h"

// What the readers of other checkers' globs share.
namespace nearmiss::settings {

// Adds `entry` with these globs, whose braces are expanded. A malformed one is reported instead.
void AddEntry(const SettingsFile& file, std::size_t line, PathSet::Entry entry,
              std::span<const std::string> globs, PathSet& paths);

// For a pattern in which `*` also matches slashes, a glob in which it does not: `a*b` gives
// `a{*,*/**/*}b`.
std::string WithStarsAcrossFolders(std::string_view pattern);

}  // namespace nearmiss::settings

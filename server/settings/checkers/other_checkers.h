#pragma once
#include <string_view>

#include "server/settings/settings_file.h"

// Each reader appends the layers of one file of another spell checker. It returns false if the
// file, such as a pyproject.toml, turns out to hold nothing for that checker.
namespace nearmiss::settings {

bool ReadCspell(const SettingsFile& file, Layers& layers);
// The `cSpell.` keys of .vscode/settings.json.
bool ReadCspellInVsCode(const SettingsFile& file, Layers& layers);
bool ReadTypos(const SettingsFile& file, Layers& layers);
bool ReadCodespell(const SettingsFile& file, Layers& layers);
bool ReadCodebook(const SettingsFile& file, Layers& layers);

}  // namespace nearmiss::settings

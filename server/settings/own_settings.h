#pragma once
#include <array>
#include <optional>
#include <string_view>

#include "server/settings/settings_file.h"

// nearmiss.toml. A test keeps its schema in step with these keys.
namespace nearmiss::settings {

inline constexpr auto kOwnSharedKeys = std::to_array<std::string_view>(
    {"language", "level", "scope", "min-word-length", "words", "forbidden", "dictionaries",
     "exclude", "ignore-patterns", "file-names"});
inline constexpr auto kOwnTopKeys =
    std::to_array<std::string_view>({"overrides", "root", "other-checkers"});
inline constexpr auto kOwnOverrideKeys = std::to_array<std::string_view>({"files"});

struct OwnSettings {
  Layers layers;
  bool is_root = false;  // The folders above do not count.
  std::optional<bool> reads_other_checkers;
};

void ReadOwnSettings(const SettingsFile& file, OwnSettings& settings);

}  // namespace nearmiss::settings

#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "server/settings/settings_file.h"

// typos and codebook take regular expressions in Rust's syntax.
namespace nearmiss::settings {

// Rewrites what PCRE2 would accept but read in another way: `\<`, `\b{start}`, and classes that are
// nested or joined by `&&`, `--` or `~~`. What is malformed is left for PCRE2 to refuse.
std::string FromRustSyntax(std::string_view pattern);

// As SettingsFile::Patterns.
std::vector<base::Regex> RustPatterns(const SettingsFile& file, const DocumentNode& node,
                                      std::string_view flags);

}  // namespace nearmiss::settings

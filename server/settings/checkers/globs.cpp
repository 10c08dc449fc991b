#include "server/settings/checkers/globs.h"

#include <utility>

#include "core/text/strings.h"
#include "server/base/ascii.h"

namespace nearmiss::settings {

void AddEntry(const SettingsFile& file, std::size_t line, PathSet::Entry entry,
              std::span<const std::string> globs, PathSet& paths) {
  for (const std::string& glob : globs) {
    for (const std::string& plain : file.ExpandGlob(glob, line)) {
      std::optional<base::Glob> compiled = base::Glob::Compile(plain);
      if (!compiled)
        return file.Report(line,
                           Concat("glob '", entry.text, "' has an unclosed bracket or escape"));
      entry.globs.push_back(*std::move(compiled));
    }
  }
  if (!entry.globs.empty()) paths.entries.push_back(std::move(entry));
}

std::string WithStarsAcrossFolders(std::string_view pattern) {
  std::string glob;
  for (std::size_t at = 0; at < pattern.size();) {
    const std::size_t end = base::ascii::SkipRun(pattern, at, '*');
    if (end == at) {
      // A star in a set, as in [*], is no wildcard.
      const std::size_t last =
          pattern[at] == '[' ? base::ascii::FindOrEnd(pattern, at + 2, "]") : at;
      glob += pattern.substr(at, last + 1 - at);
      at = last + 1;
      continue;
    }
    const bool starts_name = at == 0 || pattern[at - 1] == '/';
    const bool is_whole_name = starts_name && (end == pattern.size() || pattern[end] == '/');
    glob += is_whole_name && end - at > 1 ? "**" : starts_name ? "**/*" : "{*,*/**/*}";
    at = end;
  }
  return glob;
}

}  // namespace nearmiss::settings

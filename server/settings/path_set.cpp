#include "server/settings/path_set.h"

#include <algorithm>

#include "server/base/paths/paths.h"

namespace nearmiss::settings {

const PathSet::Entry* PathSet::Find(std::string_view path, std::string_view in_layer) const {
  const auto matches = [&](const Entry& entry) {
    if (!entry.root.empty() && !base::IsInside(path, entry.root)) return false;
    const std::string_view relative =
        entry.root.empty() ? in_layer : base::RelativePath(path, entry.root);
    return std::ranges::any_of(entry.globs,
                               [&](const base::Glob& glob) { return glob.Matches(relative); });
  };
  const Entry* found = nullptr;
  for (const Entry& entry : entries) {
    if ((found != nullptr && !entry.is_negated) || !matches(entry)) continue;
    if (entry.is_negated) return nullptr;
    found = &entry;
  }
  return found;
}

}  // namespace nearmiss::settings

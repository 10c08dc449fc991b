#include "server/engine/exclusions.h"

#include "core/text/strings.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"

namespace nearmiss::engine {

absl::StatusOr<Exclusions> Exclusions::Of(std::span<const std::string> globs) {
  Exclusions exclusions;
  exclusions.folder_ = base::CurrentFolder();
  for (const std::string& glob : globs) {
    // A shell completes a path with "../" or from "/", which a rule cannot say.
    const std::string absolute = base::AbsolutePath(glob);
    const bool is_path = (glob.starts_with('/') || glob.starts_with("../")) &&
                         base::IsInside(absolute, exclusions.folder_);
    const auto alternatives = base::ExpandBraces(
        is_path ? Concat("/", base::RelativePath(absolute, exclusions.folder_)) : glob);
    if (!alternatives) {
      return absl::InvalidArgumentError(Concat("glob '", glob, "' is past the limit of ",
                                               base::kMaxBraceExpansions, " alternatives"));
    }
    if (!is_path && glob.starts_with("../"))
      return absl::InvalidArgumentError(
          Concat("glob '", glob, "' leads out of the current folder"));
    for (std::string rule : *alternatives) {
      if (rule.starts_with("./") || rule.starts_with("!./")) rule.erase(rule.find('.'), 1);
      if (rule.starts_with('#')) rule.insert(0, 1, '\\');
      if (!exclusions.rules_.Add(rule))
        return absl::InvalidArgumentError(
            Concat("glob '", glob, "' has an unclosed bracket or escape"));
    }
  }
  return exclusions;
}

const base::PathRules::Rule* Exclusions::Deciding(const std::string& path) const {
  if (rules_.empty() || path.empty()) return nullptr;
  const std::string absolute = base::AbsolutePath(path);
  if (base::IsInside(absolute, folder_))
    return rules_.Deciding(base::RelativePath(absolute, folder_));
  const std::string root = base::RepositoryAround(base::ParentPath(absolute)).value_or("/");
  return rules_.Deciding(base::RelativePath(absolute, root));
}

}  // namespace nearmiss::engine

#include "server/base/git/changed_lines.h"

#include <algorithm>
#include <charconv>
#include <limits>

#include "absl/strings/escaping.h"
#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/base/git/run_git.h"

namespace nearmiss::base {
namespace {

absl::StatusOr<std::string> CommitOf(const std::string& revision, const std::string& root) {
  if (absl::Status status = RunGit(root, {"rev-parse", "--git-dir"}).status(); !status.ok()) {
    if (!absl::IsFailedPrecondition(status)) return status;
    return absl::InvalidArgumentError("git finds no repository that it trusts at " + root);
  }
  const std::size_t dots = revision.rfind("...");
  const bool wants_base = revision.ends_with("...") || revision.ends_with("...HEAD");
  absl::StatusOr<std::string> commit =
      wants_base
          ? RunGit(root, {"merge-base", "--end-of-options", revision.substr(0, dots), "HEAD"})
          : RunGit(root, {"rev-parse", "--verify", "--end-of-options", revision + "^{tree}"});
  if (!commit.ok()) {
    return absl::InvalidArgumentError(Concat("no revision '", revision, "' in ", root));
  }
  return commit->substr(0, commit->find('\n'));
}

// Git ends a name that has spaces with a tab, and quotes an odder one as C does.
std::string NameInPatch(std::string_view name) {
  if (name.ends_with('\t')) name.remove_suffix(1);
  std::string plain(name);
  if (name.starts_with('"')) absl::CUnescape(AbslView(name.substr(1, name.size() - 2)), &plain);
  return plain;
}

// The new side of "@@ -7 +8,2 @@".
Span LinesOfHunk(std::string_view header) {
  const char* end = header.data() + header.size();
  std::size_t first = 0;
  std::size_t count = 1;
  const char* rest = std::from_chars(header.data() + header.find('+') + 1, end, first).ptr;
  if (rest != end && *rest == ',') std::from_chars(rest + 1, end, count);
  return {first, first + count};
}

}  // namespace

absl::StatusOr<ChangedLines> ChangedLines::Since(const std::string& revision,
                                                 const std::string& root) {
  const absl::StatusOr<std::string> commit = CommitOf(revision, root);
  if (!commit.ok()) return commit.status();
  // Git is told to mark changed lines with other characters, so that none looks like a header.
  const absl::StatusOr<std::string> patch =
      RunGit(root,
             {"diff", "--no-ext-diff", "--no-textconv", "--no-color", "--no-prefix", "--text",
              "--relative", "--find-renames", "--unified=0", "--inter-hunk-context=0",
              "--ignore-submodules", "--output-indicator-new=>", "--output-indicator-old=<",
              *commit, "--"},
             WithoutOwnFilters(root));
  if (!patch.ok()) return patch.status();
  const absl::StatusOr<std::string> untracked =
      RunGit(root, {"ls-files", "-z", "--others", "--exclude-standard"});
  if (!untracked.ok()) return untracked.status();

  ChangedLines changes;
  changes.ReadPatch(*patch);
  for (const absl::string_view path : absl::StrSplit(*untracked, '\0', absl::SkipEmpty())) {
    changes.lines_[std::string(path)] = {{1, std::numeric_limits<std::size_t>::max()}};
  }
  return changes;
}

void ChangedLines::ReadPatch(std::string_view patch) {
  std::string path;
  for (const absl::string_view each : absl::StrSplit(AbslView(patch), '\n')) {
    const std::string_view line = StdView(each);
    if (line.starts_with("+++ ")) path = NameInPatch(line.substr(4));
    if (!line.starts_with("@@ ")) continue;
    if (const Span lines = LinesOfHunk(line); lines.size() > 0) lines_[path].push_back(lines);
  }
}

const std::vector<Span>* ChangedLines::Of(std::string_view path) const {
  const auto found = lines_.find(path);
  return found == lines_.end() ? nullptr : &found->second;
}

}  // namespace nearmiss::base

#include "server/base/git/revisions.h"

#include <string_view>
#include <vector>

#include "core/text/strings.h"
#include "server/base/git/run_git.h"

namespace nearmiss::base {
namespace {

absl::StatusOr<std::string> FirstLineOfGit(const std::string& root,
                                           const std::vector<std::string>& command) {
  const absl::StatusOr<std::string> printed = RunGit(root, command);
  if (!printed.ok()) return printed.status();
  return printed->substr(0, printed->find('\n'));
}

absl::Status MissingHistoryError(const std::string& what, const std::string& root) {
  constexpr std::string_view kAdvice =
      ", which is a shallow clone. Fetch its history with "
      "`git fetch --unshallow origin '+refs/heads/*:refs/remotes/origin/*'`, "
      "or in GitHub Actions give actions/checkout `fetch-depth: 0`";
  const bool is_shallow =
      FirstLineOfGit(root, {"rev-parse", "--is-shallow-repository"}).value_or("") == "true";
  return absl::InvalidArgumentError(Concat(what, " in ", root, is_shallow ? kAdvice : ""));
}

}  // namespace

absl::Status CheckGitRepository(const std::string& root) {
  const absl::Status status = RunGit(root, {"rev-parse", "--git-dir"}).status();
  return absl::IsFailedPrecondition(status)
             ? absl::InvalidArgumentError("git finds no repository that it trusts at " + root)
             : status;
}

absl::StatusOr<std::string> ResolveRevision(const std::string& revision, const std::string& root) {
  if (absl::Status status = CheckGitRepository(root); !status.ok()) return status;
  const bool wants_base = revision.ends_with("...") || revision.ends_with("...HEAD");
  const std::string name = wants_base ? revision.substr(0, revision.rfind("...")) : revision;
  absl::StatusOr<std::string> id =
      FirstLineOfGit(root, {"rev-parse", "--verify", "--end-of-options", name + "^{tree}"});
  if (!id.ok()) return MissingHistoryError(Concat("no revision '", name, "'"), root);
  if (!wants_base) return id;
  id = FirstLineOfGit(root, {"merge-base", "--end-of-options", name, "HEAD"});
  if (!id.ok()) return MissingHistoryError(Concat("no merge base of '", name, "' and HEAD"), root);
  return id;
}

absl::StatusOr<std::string> EmptyTree(const std::string& root) {
  return FirstLineOfGit(root, {"hash-object", "-t", "tree", "/dev/null"});
}

}  // namespace nearmiss::base

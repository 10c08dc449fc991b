#include "server/workspace/walk/ignore_stack.h"

#include <mutex>
#include <utility>

#include "absl/strings/ascii.h"
#include "core/text/strings.h"
#include "server/base/files/file_io.h"
#include "server/base/git/config.h"
#include "server/base/git/tracked_files.h"
#include "server/base/paths/path_rules.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"

namespace nearmiss::workspace {
namespace {

void ReadIgnoreFile(const std::string& path, bool in_lower_case, base::PathRules& rules,
                    std::vector<absl::Status>& problems) {
  std::string text;
  const absl::Status status = base::ReadText(path, text).status();
  if (status.ok()) {
    if (in_lower_case) absl::AsciiStrToLower(&text);
    rules.AddLines(text);
  } else if (!absl::IsNotFound(status) && !absl::IsFailedPrecondition(status)) {
    problems.push_back(status);
  }
}

}  // namespace

struct IgnoreStack::Frame {
  std::shared_ptr<const Frame> outer;
  std::size_t prefix_size;
  base::PathRules of_git = {};
  base::PathRules of_tools = {};  // From .ignore, which wins in its folder.
};

class IgnoreStack::Checkout {
 public:
  Checkout(const std::string& folder, std::size_t prefix_size)
      : root_(base::AbsolutePath(folder)), prefix_size_(prefix_size) {}

  [[nodiscard]] const base::GitConfig& config() const { return config_; }
  [[nodiscard]] bool ignores_case() const { return ignores_case_; }

  // For a path that git's rules ignore.
  Verdict Reconsider(std::string_view path, bool is_folder, std::vector<absl::Status>& problems) {
    std::call_once(once_, [&] {
      tracked_ = base::TrackedFiles::Of(root_, config_);
      if (const absl::Status& status = tracked_->status(); !status.ok()) {
        problems.emplace_back(
            status.code(),
            Concat(status.message(), ", so tracked files that match an ignore rule are left out"));
      }
    });
    path.remove_prefix(prefix_size_);
    if (is_folder && tracked_->HasAnyBelow(path)) return Verdict::kOnlyTracked;
    if (!tracked_->Has(path)) return Verdict::kIgnored;
    // A tracked folder is a submodule, which has rules of its own.
    return is_folder ? Verdict::kOnlyTracked : Verdict::kKept;
  }

 private:
  const std::string root_;
  const std::size_t prefix_size_;
  const base::GitConfig config_{root_};
  const bool ignores_case_ = config_.IsTrue("core.ignorecase");
  std::once_flag once_;
  std::shared_ptr<const base::TrackedFiles> tracked_;
};

bool AffectsIgnoring(std::string_view name) {
  return name == ".gitignore" || name == ".ignore" || base::IsVersionControlName(name);
}

IgnoreStack IgnoreStack::Enter(const std::string& folder, std::size_t prefix_size,
                               std::vector<absl::Status>& problems) const {
  const bool is_repository = base::IsRepository(folder);
  IgnoreStack inner = is_repository ? IgnoreStack() : *this;
  std::vector<std::string> git_files;
  if (is_repository && base::StampOf(base::JoinPath(folder, ".git")).ok()) {
    inner.checkout_ = std::make_shared<Checkout>(folder, prefix_size);
    git_files = inner.checkout_->config().IgnoreFiles();
    // In a container or under sudo, the home folder may be another user's.
    std::erase_if(git_files, [](const std::string& path) { return !base::StampOf(path).ok(); });
  }
  git_files.push_back(base::JoinPath(folder, ".gitignore"));

  Frame frame{inner.innermost_, prefix_size};
  const bool ignores_case = inner.checkout_ && inner.checkout_->ignores_case();
  for (const std::string& path : git_files)
    ReadIgnoreFile(path, ignores_case, frame.of_git, problems);
  ReadIgnoreFile(base::JoinPath(folder, ".ignore"), false, frame.of_tools, problems);
  if (!frame.of_git.empty() || !frame.of_tools.empty())
    inner.innermost_ = std::make_shared<Frame>(std::move(frame));
  return inner;
}

IgnoreStack IgnoreStack::Under(Verdict verdict) const {
  IgnoreStack inner = *this;
  inner.is_only_tracked_ = verdict == Verdict::kOnlyTracked;
  return inner;
}

IgnoreStack::Verdict IgnoreStack::Decide(std::string_view path, bool is_folder,
                                         std::vector<absl::Status>& problems) const {
  std::string lower_case;
  std::string_view git_path = path;
  if (checkout_ && checkout_->ignores_case())
    git_path = lower_case = absl::AsciiStrToLower(AbslView(path));

  bool git_ignores = is_only_tracked_;
  for (const Frame* frame = innermost_.get(); frame != nullptr; frame = frame->outer.get()) {
    const auto match = [&](const base::PathRules& rules, std::string_view whole) {
      return rules.empty() ? nullptr : rules.LastMatch(whole.substr(frame->prefix_size), is_folder);
    };
    if (const base::PathRules::Rule* rule = match(frame->of_tools, path)) {
      if (!rule->is_negated) return Verdict::kIgnored;
      break;
    }
    // Once git has ignored it, only an .ignore further out can still matter.
    if (git_ignores) continue;
    if (const base::PathRules::Rule* rule = match(frame->of_git, git_path)) {
      if (rule->is_negated) break;
      git_ignores = true;
    }
  }
  if (!git_ignores) return Verdict::kKept;
  return checkout_ ? checkout_->Reconsider(git_path, is_folder, problems) : Verdict::kIgnored;
}

}  // namespace nearmiss::workspace

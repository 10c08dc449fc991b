#include "server/workspace/walk/ignore_stack.h"

#include "server/base/files/file_io.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"

namespace nearmiss::workspace {

bool AffectsIgnoring(std::string_view name) {
  return name == ".gitignore" || name == ".ignore" || base::IsVersionControlName(name);
}

IgnoreStack IgnoreStack::Enter(const std::string& folder, std::size_t prefix_size,
                               std::vector<absl::Status>& problems) const {
  Frame frame{base::IsRepository(folder) ? nullptr : innermost_, prefix_size, {}};
  std::string text;
  for (const char* name : {".git/info/exclude", ".gitignore", ".ignore"}) {
    const auto file = base::ReadText(base::JoinPath(folder, name), text);
    if (file.ok()) {
      frame.rules.AddLines(text);
    } else if (!absl::IsNotFound(file.status()) && !absl::IsFailedPrecondition(file.status())) {
      problems.push_back(file.status());
    }
  }
  IgnoreStack inner;
  inner.innermost_ = frame.rules.empty() ? frame.outer : std::make_shared<Frame>(std::move(frame));
  return inner;
}

bool IgnoreStack::Ignores(std::string_view path, bool is_folder) const {
  for (const Frame* frame = innermost_.get(); frame != nullptr; frame = frame->outer.get()) {
    if (const auto* rule = frame->rules.LastMatch(path.substr(frame->prefix_size), is_folder)) {
      return !rule->is_negated;
    }
  }
  return false;
}

}  // namespace nearmiss::workspace

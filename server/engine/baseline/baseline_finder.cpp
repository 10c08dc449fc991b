#include "server/engine/baseline/baseline_finder.h"

#include <algorithm>
#include <vector>

#include "core/text/strings.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"

namespace nearmiss::engine {
namespace {

std::optional<base::FileStamp> StampOfBaselineIn(std::string_view folder) {
  const auto stamp = base::StampOf(base::JoinPath(folder, base::kBaselineName));
  return stamp.ok() ? std::optional(*stamp) : std::nullopt;
}

// Nearest first.
std::vector<std::string> FoldersThatMayHoldBaseline(std::string_view folder) {
  if (std::optional<std::string> repository = base::RepositoryAround(folder))
    return {*std::move(repository)};
  std::vector<std::string> folders = {std::string(folder)};
  while (folder.size() > 1) folders.emplace_back(folder = base::ParentPath(folder));
  return folders;
}

}  // namespace

std::shared_ptr<const Baseline> BaselineFinder::For(std::string_view folder) {
  const std::vector<std::string> folders = FoldersThatMayHoldBaseline(folder);
  const std::lock_guard lock(mutex_);
  for (const std::string& each : folders) {
    if (const Found& found = In(each); found.stamp) return found.baseline;
  }
  return nullptr;
}

const BaselineFinder::Found& BaselineFinder::In(const std::string& folder) {
  if (const auto known = by_folder_.find(folder); known != by_folder_.end()) return known->second;
  Found& found = by_folder_[folder] = {StampOfBaselineIn(folder)};
  if (!found.stamp) return found;
  const std::string path = base::JoinPath(folder, base::kBaselineName);
  absl::StatusOr<ParsedBaseline> parsed = ReadBaseline(path);
  if (!parsed.ok()) {
    if (on_problem_) on_problem_({true, "", 0, std::string(parsed.status().message())});
    return found;
  }
  if (!parsed->fault.empty() && on_problem_) {
    on_problem_(
        {true, path, parsed->fault_line,
         Concat(parsed->fault,
                parsed->is_newer ? "" : "; `nearmiss check --write-baseline` writes it anew")});
  }
  found.baseline = std::make_shared<const Baseline>(folder, std::move(parsed->files));
  return found;
}

bool BaselineFinder::ReloadIfChanged() {
  const std::lock_guard lock(mutex_);
  const bool has_changed = std::ranges::any_of(by_folder_, [](const auto& each) {
    return StampOfBaselineIn(each.first) != each.second.stamp;
  });
  if (has_changed) by_folder_.clear();
  return has_changed;
}

std::string BaselineFolderFor(std::string_view folder, const std::string& workspace_root) {
  if (std::optional<std::string> repository = base::RepositoryAround(folder))
    return *std::move(repository);
  for (std::string& each : FoldersThatMayHoldBaseline(folder)) {
    if (StampOfBaselineIn(each)) return std::move(each);
  }
  return workspace_root;
}

absl::StatusOr<ParsedBaseline> ReadBaseline(const std::string& path) {
  std::string text;
  absl::Status status = base::ReadText(path, text).status();
  if (absl::IsNotFound(status)) return ParsedBaseline{};
  if (!status.ok()) return status;
  return ParseBaseline(text);
}

}  // namespace nearmiss::engine

#include "server/engine/check/selection.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_join.h"
#include "core/index/string_lookup.h"
#include "core/text/strings.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"
#include "server/engine/check/git_changes.h"
#include "server/engine/owners/ownership.h"
#include "server/settings/discovery.h"
#include "server/workspace/cache/cache_file.h"
#include "server/workspace/walk/nearby_files.h"

namespace nearmiss::engine {
namespace {

// A workspace, and what the named paths have shown of it.
struct FoundWorkspace {
  WorkspaceOfPath where;
  std::vector<workspace::WalkedFile> files = {};  // Absolute.
  std::set<std::string> walked_folders = {};
  std::set<std::string> folders_of_files = {};
  bool has_all_files = false;  // `files` are just those that a walk of the root lists.
};

void SortAndKeepEachOnce(std::vector<workspace::WalkedFile>& files) {
  if (!std::ranges::is_sorted(files, {}, &workspace::WalkedFile::path))
    std::ranges::sort(files, {}, &workspace::WalkedFile::path);
  files.erase(std::ranges::unique(files, {}, &workspace::WalkedFile::path).begin(), files.end());
}

WorkspaceFiles CountedFilesOf(FoundWorkspace found, const std::stop_token& stop) {
  const std::string& root = found.where.root;
  WorkspaceFiles workspace{root};
  if (root.empty()) return workspace;
  if (found.where.is_repository) {
    workspace.counted =
        found.has_all_files
            ? std::move(found.files)
            : workspace::Walk(root, {.root = root, .with_stamps = true, .stop = stop}).files;
    std::erase_if(workspace.counted,
                  [](const workspace::WalkedFile& file) { return file.is_nested; });
    workspace.cache_path = RepositoryCachePath(root);
    return workspace;
  }
  SortAndKeepEachOnce(found.files);
  workspace.counted = workspace::WithNearbyFiles(root, std::move(found.files), found.walked_folders,
                                                 found.folders_of_files);
  // The text around single files is quicker to count than to look up.
  if (found.walked_folders.empty()) return workspace;
  const std::uint64_t folders = StableHash(absl::StrJoin(found.walked_folders, "\n"));
  workspace.cache_path = workspace::CachePath(
      root, Concat("-", absl::Hex(folders, absl::kZeroPad16), workspace::kCheckEnding));
  return workspace;
}

class Selector {
 public:
  Selector(const Project& project, const CheckRequest& request, const CheckListener& listener,
           GitChanges* changes)
      : project_(project), request_(request), listener_(listener), changes_(changes) {
    if (request.takes_paths_as_found) {
      named_.insert(base::CurrentFolder());
      current_root_ = project.WorkspaceOf(".").root;
      return;
    }
    for (const std::string& path : request.paths)
      named_.insert(base::AbsolutePath(path == "-" ? request.stdin_name.value_or(path) : path));
  }

  void AddPath(const std::string& path) {
    const WorkspaceOfPath where = project_.WorkspaceOf(path);
    const std::size_t workspace = NumberOf(where);
    const std::string absolute = base::AbsolutePath(path);
    const bool is_folder = base::IsFolder(path);
    workspace::WalkResult walk =
        workspace::Walk(path, {.honour_ignore_files = request_.honour_ignore_files,
                               .root = where.root,
                               .with_stamps = true,
                               .is_wanted_name = settings::MayHoldSettings,
                               .is_marker_name = Ownership::IsMarkerName,
                               .stop = request_.stop});
    selection_.totals.ignored += walk.ignored_count;
    const auto absolute_of = [&](std::string_view walked) {
      return base::JoinPath(absolute, walk.path == "." && walked != "."
                                          ? walked
                                          : base::RelativePath(walked, walk.path));
    };
    for (std::string& folder : walk.folders_without_wanted_names) folder = absolute_of(folder);
    project_.NoteFoldersWithoutSettings(std::move(walk.folders_without_wanted_names));
    Ownership& ownership = OwnershipFor(absolute, where);
    WalkedTree tree{is_folder ? absolute : ""};
    for (const std::string& folder : walk.marked_folders)
      tree.marked_folders.insert(absolute_of(folder));

    std::vector<workspace::WalkedFile> files;
    files.reserve(walk.files.size());
    selection_.inputs.reserve(selection_.inputs.size() + (is_folder ? walk.files.size() : 0));
    for (workspace::WalkedFile& file : walk.files) {
      std::string file_path = absolute_of(file.path);
      if (request_.paths.size() == 1 || seen_.insert(file_path).second) {
        AddInput(
            {std::move(file.path), where.root, !is_folder && !request_.takes_paths_as_found},
            file_path, ownership.OriginOf(file_path, tree),
            file.is_nested ? NumberOfRepositoryAround(base::ParentPath(file_path)) : workspace);
      }
      if (!file.is_nested) files.push_back({std::move(file_path), file.stamp});
    }
    const bool is_only_staged = request_.is_staged && AddStagedButDeleted(path, where, workspace);
    for (const absl::Status& problem : walk.problems) {
      if (listener_.on_problem && !(is_only_staged && absl::IsNotFound(problem)))
        listener_.on_problem(problem);
    }
    NoteWalk(absolute, is_folder, std::move(files), found_[workspace]);
  }

  void AddStandardInput(std::string& bytes) {
    const std::string name = request_.stdin_name.value_or("-");
    const WorkspaceOfPath where = project_.WorkspaceOf(name);
    Input input{name, where.root, !request_.takes_paths_as_found, &bytes};
    if (!request_.stdin_name) {
      // It belongs to no workspace, and is judged by its own words.
      input.settings = project_.SettingsFor(name).settings;
      return Keep(std::move(input), name, NumberOf({}));
    }
    const std::string absolute = base::AbsolutePath(name);
    const std::size_t workspace = NumberOf(where);
    AddInput(std::move(input), absolute, OwnershipFor(absolute, where).OriginOf(absolute),
             workspace);
    NoteWalk(absolute, false,
             base::IsFolder(absolute) ? std::vector<workspace::WalkedFile>()
                                      : workspace::Walk(absolute, {.with_stamps = true}).files,
             found_[workspace]);
  }

  Selection Finish() && {
    selection_.workspaces.resize(found_.size());
    std::vector<bool> is_needed(found_.size());
    for (const Selection::Place& place : selection_.places) is_needed[place.workspace] = true;
    for (std::size_t i = 0; i < found_.size(); ++i) {
      if (is_needed[i])
        selection_.workspaces[i] = CountedFilesOf(std::move(found_[i]), request_.stop);
    }
    for (std::size_t i = 0; i < selection_.inputs.size(); ++i) {
      Selection::Place& place = selection_.places[i];
      std::vector<WorkspaceFiles::Checked>& checked =
          selection_.workspaces[place.workspace].checked;
      place.checked = checked.size();
      checked.push_back({&selection_.inputs[i], std::move(absolute_paths_[i])});
    }
    return std::move(selection_);
  }

 private:
  std::size_t NumberOf(const WorkspaceOfPath& where) {
    const auto [entry, is_new] = numbers_.try_emplace(where.root, found_.size());
    if (is_new) found_.push_back({where});
    return entry->second;
  }

  std::size_t NumberOfRepositoryAround(std::string_view folder) {
    if (folder != last_nested_folder_) {
      last_nested_folder_ = folder;
      last_nested_number_ = NumberOf(project_.WorkspaceOf(last_nested_folder_));
    }
    return last_nested_number_;
  }

  void NoteWalk(const std::string& path, bool is_folder, std::vector<workspace::WalkedFile> files,
                FoundWorkspace& found) const {
    if (found.where.is_repository) {
      if (path != found.where.root || !request_.honour_ignore_files) return;
      found.files = std::move(files);
      found.has_all_files = true;
      return;
    }
    is_folder ? found.walked_folders.insert(path)
              : found.folders_of_files.emplace(base::ParentPath(path));
    found.files.insert(found.files.end(), std::make_move_iterator(files.begin()),
                       std::make_move_iterator(files.end()));
  }

  // Adds the staged files at or below a path that no walk can find. Returns whether there are any.
  bool AddStagedButDeleted(const std::string& path, const WorkspaceOfPath& where,
                           std::size_t workspace) {
    const std::string absolute = base::AbsolutePath(path);
    const std::string_view place = base::RelativePath(absolute, where.root);
    base::ChangedLines::Files& files = changes_->In(where.root, where.root).files();
    bool has_any = false;
    for (auto file = files.lower_bound(place);
         file != files.end() && file->first.starts_with(place); ++file) {
      const std::string file_path = base::JoinPath(where.root, file->first);
      if (!file->second.staged_bytes || !base::IsInside(file_path, absolute) ||
          (base::StampOf(file_path).ok() && !base::IsFolder(file_path)))
        continue;
      has_any = true;
      if (!seen_.insert(file_path).second) continue;
      AddInput({base::NormalPath(base::JoinPath(path, base::RelativePath(file_path, absolute))),
                where.root},
               file_path, OwnershipFor(file_path, where).OriginOf(file_path), workspace);
    }
    return has_any;
  }

  // False if the file has not changed.
  bool ConfineToChanges(Input& input, const std::string& absolute, std::size_t workspace) {
    const std::string& root = found_[workspace].where.root;
    base::ChangedLines::Files& files = changes_->In(root, input.root).files();
    const auto file = files.find(base::RelativePath(absolute, root));
    if (file == files.end()) return false;
    input.changed_lines = &file->second.lines;
    if (std::optional<std::string>& bytes = file->second.staged_bytes) input.stdin_bytes = &*bytes;
    return true;
  }

  void LeaveOut(const Input& input, std::string_view reason, bool is_notable) {
    ++selection_.totals.left_out[std::string(reason)];
    if (listener_.on_left_out) listener_.on_left_out(input.path, reason, is_notable);
  }

  // Not the project's, whose answers may be older than this walk.
  Ownership& OwnershipFor(const std::string& path, const WorkspaceOfPath& where) {
    const bool is_found_here = !current_root_.empty() && base::IsInside(path, current_root_);
    const std::string& root = is_found_here ? current_root_ : where.root;
    return ownerships_.try_emplace(root, root).first->second;
  }

  // Empty also if the file was named, or a folder at or below the start of what is other people's.
  std::string_view WhyNotOursUnlessNamed(std::string_view path, ForeignOrigin origin) const {
    for (; origin && path.size() >= origin.start; path = base::ParentPath(path)) {
      if (named_.contains(AbslView(path))) return {};
    }
    return origin.why;
  }

  void AddInput(Input input, const std::string& absolute, ForeignOrigin origin,
                std::size_t workspace) {
    input.why_not_ours = WhyNotOursUnlessNamed(absolute, origin);
    const bool is_wanted = input.why_not_ours.empty() || request_.checks_vendored;
    // Git is not run in a submodule that is left out anyway.
    const bool is_nested = found_[workspace].where.root != input.root;
    if (changes_ != nullptr &&
        ((is_nested && !is_wanted) || !ConfineToChanges(input, absolute, workspace)))
      return;
    settings::ResolvedSettings resolved = project_.SettingsFor(absolute);
    if (resolved.why_excluded) return LeaveOut(input, *resolved.why_excluded, input.was_named);
    if (!is_wanted) return LeaveOut(input, input.why_not_ours, false);
    input.settings = std::move(resolved.settings);
    Keep(std::move(input), absolute, workspace);
  }

  void Keep(Input input, std::string absolute, std::size_t workspace) {
    selection_.inputs.push_back(std::move(input));
    selection_.places.push_back({static_cast<std::uint32_t>(workspace), 0});
    absolute_paths_.push_back(std::move(absolute));
  }

  const Project& project_;
  const CheckRequest& request_;
  const CheckListener& listener_;
  GitChanges* const changes_;
  Selection selection_;
  std::vector<std::string> absolute_paths_;  // Of the inputs.
  absl::flat_hash_set<std::string> seen_;
  absl::flat_hash_set<std::string> named_;  // Absolute.
  std::string current_root_;  // Of the current folder, if paths are taken as found there.
  std::map<std::string, Ownership> ownerships_;  // By root.
  std::vector<FoundWorkspace> found_;
  std::map<std::string, std::size_t> numbers_;  // By root.
  std::string last_nested_folder_;
  std::size_t last_nested_number_ = 0;
};

}  // namespace

std::string RepositoryCachePath(const std::string& root) {
  return workspace::CachePath(root, workspace::kCheckEnding);
}

Selection SelectFiles(const Project& project, CheckRequest& request, const CheckListener& listener,
                      GitChanges* changes) {
  Selector selector(project, request, listener, changes);
  bool has_read_stdin = false;
  for (const std::string& path : request.paths) {
    if (path != "-") {
      selector.AddPath(path);
    } else if (request.stdin_bytes && !std::exchange(has_read_stdin, true)) {
      selector.AddStandardInput(*request.stdin_bytes);
    }
  }
  return std::move(selector).Finish();
}

WorkspaceFiles FilesCountedFor(const Project& project, const std::string& path,
                               bool counts_all_below) {
  FoundWorkspace found{project.WorkspaceOf(path)};
  if (found.where.is_repository) return CountedFilesOf(std::move(found), {});
  const std::string absolute = base::AbsolutePath(path);
  const bool is_folder = base::IsFolder(absolute);
  if (is_folder && counts_all_below) {
    found.walked_folders = {absolute};
  } else {
    found.folders_of_files.emplace(is_folder ? absolute : base::ParentPath(absolute));
  }
  if (!is_folder || counts_all_below)
    found.files = workspace::Walk(absolute, {.root = found.where.root, .with_stamps = true}).files;
  std::erase_if(found.files, [](const workspace::WalkedFile& file) { return file.is_nested; });
  return CountedFilesOf(std::move(found), {});
}

}  // namespace nearmiss::engine

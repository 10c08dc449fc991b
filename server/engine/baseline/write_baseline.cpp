#include "server/engine/baseline/write_baseline.h"

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "absl/strings/ascii.h"
#include "core/text/strings.h"
#include "server/base/files/atomic_file.h"
#include "server/base/git/run_git.h"
#include "server/base/git/tracked_files.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"
#include "server/base/threads/parallel.h"
#include "server/engine/baseline/baseline_finder.h"

namespace nearmiss::engine {
namespace {

struct SeenFile {
  std::string path = {};    // Absolute.
  std::string folder = {};  // Of its baseline.
  std::optional<OldFile> lines = {};
  std::size_t report_count = 0;
  bool is_unreadable = false;
};

// For a file without reports, whose text the check has not handed over. Of a file that is left
// out only the path is recorded, so that its name is old if names are checked later.
void ReadLines(const Input& input, SeenFile& file) {
  std::string text;
  const absl::StatusOr<syntax::SourceFile> source = syntax::ReadSource(input.path, text);
  file.is_unreadable = !source.ok();
  if (file.is_unreadable) return;
  const std::string_view relative = base::RelativePath(file.path, file.folder);
  const bool is_checked = WhyLeftOut(relative, *source, text, *input.settings).empty();
  file.lines = is_checked ? OldFileOf(input.path, text, {}) : OldFile();
}

// Whether a sparse checkout tracks a file and has left it out of the working tree.
bool IsOutsideSparseCheckout(const base::TrackedFiles& tracked, const std::string& root,
                             std::string path, bool ignores_case) {
  if (base::StampOf(base::JoinPath(root, path)).ok()) return false;
  if (ignores_case) absl::AsciiStrToLower(&path);
  // A sparse index has one entry for a whole folder, which ends with a slash.
  for (std::size_t slash = 0; (slash = path.find('/', slash + 1)) != std::string::npos;) {
    if (tracked.Has(path.substr(0, slash + 1))) return true;
  }
  return tracked.Has(path);
}

// Drops the files at or below `checked_paths`, except those that the check could not see.
void DropCheckedFiles(const std::string& folder, std::span<const std::string> checked_paths,
                      OldFiles& files) {
  const base::GitConfig config(folder);
  const std::shared_ptr<const base::TrackedFiles> sparse =
      config.IsTrue("core.sparsecheckout") ? base::TrackedFiles::Of(folder, config) : nullptr;
  const bool ignores_case = config.IsTrue("core.ignorecase");
  std::erase_if(files, [&](const auto& file) {
    const std::string path = base::JoinPath(folder, file.first);
    const auto holds_it = [&](const std::string& checked) { return base::IsInside(path, checked); };
    return std::ranges::any_of(checked_paths, holds_it) &&
           !(sparse && IsOutsideSparseCheckout(*sparse, folder, file.first, ignores_case));
  });
}

// One for each input of the check, in their order.
std::vector<SeenFile> SeeFiles(FileCheck& check) {
  std::vector<SeenFile> files;
  check.ForEachFile([&](const CheckedFile& checked) {
    files.resize(check.inputs().size());
    files[checked.input - check.inputs().data()] = {
        .lines = OldFileOf(checked.input->path, checked.text, checked.reports),
        .report_count = checked.reports.size()};
    return true;
  });
  const std::span<const Input> inputs = check.inputs();
  files.resize(inputs.size());
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    files[i].path = base::AbsolutePath(inputs[i].path);
    const std::string_view parent = base::ParentPath(files[i].path);
    files[i].folder = i > 0 && parent == base::ParentPath(files[i - 1].path)
                          ? files[i - 1].folder
                          : BaselineFolderFor(parent, inputs[i].root);
  }
  check.ForEachName([&](const CheckedName& name) {
    files[name.input - inputs.data()].report_count += name.reports.size();
  });
  base::ParallelFor(inputs.size(), [&](std::size_t, std::size_t i) {
    if (!files[i].lines) ReadLines(inputs[i], files[i]);
  });
  return files;
}

absl::StatusOr<WrittenBaseline> WriteBaselineIn(const std::string& folder,
                                                std::span<SeenFile* const> seen,
                                                std::span<const std::string> checked_paths) {
  WrittenBaseline written{base::JoinPath(folder, base::kBaselineName)};
  absl::StatusOr<ParsedBaseline> old = ReadBaseline(written.path);
  if (!old.ok()) return old.status();
  if (old->is_newer) return absl::FailedPreconditionError(Concat(written.path, ": ", old->fault));

  OldFiles files;
  for (SeenFile* file : seen) {
    const std::string relative(base::RelativePath(file->path, folder));
    if (file->is_unreadable) files.insert(old->files.extract(relative));
    if (file->lines) files[relative] = *std::move(file->lines);
    written.report_count += file->report_count;
    written.file_count += file->report_count > 0 ? 1 : 0;
  }
  DropCheckedFiles(folder, checked_paths, old->files);
  files.merge(old->files);
  if (absl::Status status = base::WriteFileAtomically(written.path, FormatBaseline(files));
      !status.ok())
    return status;
  written.is_ignored =
      base::IsRepository(folder) &&
      base::RunGit(folder, {"check-ignore", "--quiet", std::string(base::kBaselineName)}).ok();
  return written;
}

}  // namespace

std::vector<WrittenBaseline> WriteBaselines(FileCheck& check) {
  std::vector<SeenFile> files = SeeFiles(check);
  std::map<std::string, std::vector<SeenFile*>> by_folder;
  for (std::size_t i = 0; i < files.size(); ++i) {
    // Nothing is written into a submodule or a package that was not named.
    const Input& input = check.inputs()[i];
    if (input.why_not_ours.empty() || base::IsInside(input.root, files[i].folder))
      by_folder[files[i].folder].push_back(&files[i]);
  }
  std::vector<std::string> checked_paths = check.request().paths;
  for (std::string& path : checked_paths) path = base::AbsolutePath(path);
  // A folder may have lost all the files that its baseline holds.
  for (const std::string& path : checked_paths) {
    if (!base::IsFolder(path)) continue;
    const std::string folder = BaselineFolderFor(path, path);
    if (base::StampOf(base::JoinPath(folder, base::kBaselineName)).ok())
      by_folder.try_emplace(folder);
  }

  std::vector<WrittenBaseline> all;
  for (const auto& [folder, seen] : by_folder) {
    absl::StatusOr<WrittenBaseline> written = WriteBaselineIn(folder, seen, checked_paths);
    written.ok() ? all.push_back(*std::move(written)) : check.NoteProblem(written.status());
  }
  return all;
}

}  // namespace nearmiss::engine

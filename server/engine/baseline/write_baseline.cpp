#include "server/engine/baseline/write_baseline.h"

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <utility>

#include "core/text/strings.h"
#include "server/base/files/atomic_file.h"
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

// For a file without reports, whose text the check has not handed over.
void ReadLines(const Input& input, bool checks_name, SeenFile& file) {
  std::string text;
  const absl::StatusOr<syntax::SourceFile> source = syntax::ReadSource(input.path, text);
  file.is_unreadable = !source.ok();
  if (file.is_unreadable) return;
  const std::string_view relative = base::RelativePath(file.path, file.folder);
  if (WhyLeftOut(relative, *source, text, *input.settings).empty()) {
    file.lines = OldFileOf(text, {});
  } else if (checks_name) {
    file.lines.emplace();
  }
}

// As the check's inputs.
std::vector<SeenFile> SeeFiles(FileCheck& check) {
  std::vector<SeenFile> files;
  check.ForEachFile([&](const CheckedFile& checked) {
    files.resize(check.inputs().size());
    files[checked.input - check.inputs().data()] = {
        .lines = OldFileOf(checked.text, checked.reports), .report_count = checked.reports.size()};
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
  base::ParallelFor(inputs.size(), [&](std::size_t, std::size_t i) {
    if (!files[i].lines) ReadLines(inputs[i], check.ChecksNameOf(inputs[i]), files[i]);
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
  std::erase_if(old->files, [&](const auto& file) {
    const std::string path = base::JoinPath(folder, file.first);
    return std::ranges::any_of(
        checked_paths, [&](const std::string& checked) { return base::IsInside(path, checked); });
  });
  files.merge(old->files);
  if (absl::Status status = base::WriteFileAtomically(written.path, FormatBaseline(files));
      !status.ok())
    return status;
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

  std::vector<WrittenBaseline> all;
  for (const auto& [folder, seen] : by_folder) {
    absl::StatusOr<WrittenBaseline> written = WriteBaselineIn(folder, seen, checked_paths);
    written.ok() ? all.push_back(*std::move(written)) : check.NoteProblem(written.status());
  }
  return all;
}

}  // namespace nearmiss::engine

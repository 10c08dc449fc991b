#include "server/engine/check/file_check.h"

#include <algorithm>
#include <bit>
#include <set>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "core/text/strings.h"
#include "server/base/paths/paths.h"
#include "server/base/threads/in_order.h"
#include "server/engine/check/commit_message.h"
#include "server/engine/check/git_changes.h"
#include "server/engine/check/name_check.h"
#include "server/engine/check/selection.h"
#include "server/engine/check/workspace_check.h"
#include "server/spelling/verdict/other_language.h"

namespace nearmiss::engine {
namespace {

void KeepReportsOnLines(std::span<const Span> lines, CheckedFile& file) {
  std::size_t line = 1;
  std::size_t counted = 0;
  std::erase_if(file.reports, [&](const spelling::Report& report) {
    line += std::ranges::count(Span{counted, report.span.begin}.In(file.text), '\n');
    counted = report.span.begin;
    while (!lines.empty() && lines.front().end <= line) lines = lines.subspan(1);
    return lines.empty() || line < lines.front().begin;
  });
}

bool IsClearInProse(const spelling::Report& report) {
  return report.IsClear() &&
         (report.region == syntax::Region::kProse || report.region == syntax::Region::kComment);
}

// The folders that a normal path names below the root, outermost first, and then the path itself.
std::vector<std::string_view> StepsOf(std::string_view path, std::string_view absolute,
                                      std::string_view root) {
  std::vector<std::string_view> steps;
  for (; absolute.size() > root.size() && base::FileName(path) == base::FileName(absolute);
       path = base::ParentPath(path), absolute = base::ParentPath(absolute)) {
    steps.push_back(path);
  }
  std::ranges::reverse(steps);
  return steps;
}

}  // namespace

FileCheck::FileCheck(Project& project, CheckRequest request, CheckListener listener)
    : project_(project), request_(std::move(request)), listener_(std::move(listener)) {
  if (request_.changed_since || request_.is_staged)
    changes_ = std::make_unique<GitChanges>(request_.changed_since, listener_.on_problem);
  Select();
}

FileCheck::~FileCheck() = default;

std::span<const Input> FileCheck::inputs() const { return selection_->inputs; }

std::vector<WorkspacePaths> FileCheck::FilesRead() const {
  std::vector<WorkspacePaths> all;
  all.reserve(workspaces_.size());
  for (const auto& workspace : workspaces_) all.push_back({workspace->root(), workspace->Paths()});
  return all;
}

void FileCheck::NoteProblem(const absl::Status& problem) const {
  if (listener_.on_problem) listener_.on_problem(problem);
}

void FileCheck::Select() {
  selection_ =
      std::make_unique<Selection>(SelectFiles(project_, request_, listener_, changes_.get()));
  is_selection_fresh_ = true;
  totals_ = selection_->totals;
  // Reads them now, so that a fault in one is known before anything is changed.
  for (const WorkspaceFiles& files : selection_->workspaces) {
    if (!files.root.empty() && BaselineIn(files.root)) totals_.has_baseline = true;
  }
}

std::shared_ptr<const Baseline> FileCheck::BaselineIn(std::string_view folder) const {
  return request_.honours_baseline ? project_.BaselineIn(folder) : nullptr;
}

void FileCheck::RemoveUnwantedReports(CheckedFile& file) {
  const Input& input = *file.input;
  if (input.changed_lines != nullptr) KeepReportsOnLines(*input.changed_lines, file);
  if (file.reports.empty() || input.path == "-") return;
  if (file.type->family == syntax::Family::kCommitMessage)
    return KeepOwnTyposOfMessage(file.text, input.root, file.reports);
  const std::string path = base::AbsolutePath(input.path);
  if (const std::shared_ptr<const Baseline> baseline = BaselineIn(base::ParentPath(path)))
    totals_.old_reports += baseline->RemoveOldReports(path, file.text, file.reports);
}

void FileCheck::ForEachFile(absl::FunctionRef<bool(const CheckedFile&)> visit) {
  workspaces_.clear();
  if (!is_selection_fresh_) Select();
  is_selection_fresh_ = false;
  const auto progress_of = [this](std::string_view task) -> base::OnProgress {
    return [this, task](std::size_t done, std::size_t total) {
      if (listener_.on_progress) listener_.on_progress(task, done, total);
    };
  };
  for (WorkspaceFiles& files : selection_->workspaces)
    workspaces_.push_back(
        std::make_unique<WorkspaceCheck>(std::move(files), progress_of("Reading"), request_.stop));

  const std::vector<Input>& inputs = selection_->inputs;
  totals_.files_checked = inputs.size();
  const base::OnProgress progress = progress_of("Checking");
  std::set<std::string> problems;
  const auto tell = [&](FileOutcome& outcome) {
    CheckedFile& file = outcome.file;
    const Input& input = *file.input;
    if (!outcome.status.ok()) NoteProblem(outcome.status);
    if (!outcome.why_left_out.empty()) {
      ++totals_.left_out[std::string(outcome.why_left_out)];
      if (listener_.on_left_out)
        listener_.on_left_out(input.path, outcome.why_left_out,
                              input.was_named || outcome.is_large_data);
    }
    for (const absl::Status& problem : outcome.problems) {
      // A missing language would be named with every file.
      if (problems.emplace(problem.message()).second || absl::IsResourceExhausted(problem))
        NoteProblem({problem.code(), Concat(input.path, ": ", problem.message())});
    }
    for (std::uint32_t bits = outcome.other_languages; bits != 0 && listener_.on_left_out;
         bits &= bits - 1) {
      listener_.on_left_out(
          input.path,
          Concat("passages that seem to be ", spelling::NameOfLanguage(std::countr_zero(bits))),
          false);
    }
    if (file.type == nullptr) {
      // A verdict from the cache needs no text.
      if (outcome.other_languages == 0) --totals_.files_checked;
      return true;
    }
    RemoveUnwantedReports(file);
    if (file.reports.empty()) return true;
    totals_.reported_paths.insert(input.path);
    totals_.reports += file.reports.size();
    if (!input.is_stdin() && file.type->family != syntax::Family::kCommitMessage)
      totals_.clear_reports += std::ranges::count_if(file.reports, IsClearInProse);
    return visit(file);
  };

  // Most files take a microsecond once their verdicts are known, so they go in batches.
  constexpr std::size_t kBatchFiles = 16;
  std::size_t done = 0;
  bool is_whole = true;
  base::InOrder<std::vector<FileOutcome>>(
      request_.stop.stop_requested() ? 0 : (inputs.size() + kBatchFiles - 1) / kBatchFiles,
      [&](std::size_t, std::size_t batch, std::vector<FileOutcome>& outcomes) {
        const std::size_t end = std::min(inputs.size(), (batch + 1) * kBatchFiles);
        for (std::size_t i = batch * kBatchFiles; i < end; ++i) {
          const auto [workspace, place] = selection_->places[i];
          FileOutcome outcome = workspaces_[workspace]->Check(place);
          if (outcome.HasAnythingToTell()) outcomes.push_back(std::move(outcome));
        }
      },
      [&](std::vector<FileOutcome>& outcomes) {
        is_whole = !request_.stop.stop_requested() && std::ranges::all_of(outcomes, tell);
        outcomes.clear();
        progress(done = std::min(done + kBatchFiles, inputs.size()), inputs.size());
        return is_whole;
      },
      /*waiting_per_worker=*/8);
  if (!is_whole || request_.stop.stop_requested()) return;
  for (const auto& workspace : workspaces_) workspace->StoreIfWorthwhile();
}

bool FileCheck::ChecksNameOf(const Input& input) const {
  return (request_.checks_names || input.settings->checks_file_names) && input.path != "-" &&
         !IsCommitMessageName(input.path);
}

void FileCheck::ForEachName(absl::FunctionRef<void(const CheckedName&)> visit) {
  std::vector<std::unique_ptr<NameCheck>> checks(workspaces_.size());
  absl::flat_hash_set<std::string> seen;
  for (std::size_t i = 0; i < selection_->inputs.size(); ++i) {
    const Input& input = selection_->inputs[i];
    if (!ChecksNameOf(input)) continue;
    const WorkspaceCheck& workspace = *workspaces_[selection_->places[i].workspace];
    const std::string& root = workspace.root();
    std::unique_ptr<NameCheck>& check = checks[selection_->places[i].workspace];
    if (!check) check = std::make_unique<NameCheck>(root, workspace.counted(), workspace.words());

    const std::string path = base::NormalPath(input.path);
    for (const std::string_view step : StepsOf(path, base::AbsolutePath(path), root)) {
      const std::string absolute = base::AbsolutePath(step);
      if (!seen.insert(absolute).second) continue;
      const std::string_view name = base::FileName(step);
      const std::vector<spelling::Report>& reports =
          check->ReportsOn(name, /*is_folder=*/step != path, input.settings);
      if (reports.empty() ||
          (changes_ &&
           !changes_->In(root, input.root).IsNewPath(base::RelativePath(absolute, root))))
        continue;
      if (const auto baseline = BaselineIn(base::ParentPath(absolute));
          baseline && baseline->HasPath(absolute)) {
        totals_.old_reports += reports.size();
        continue;
      }
      totals_.reports += reports.size();
      totals_.reported_paths.emplace(step);
      visit({&input, std::string(step), std::string(name), reports});
    }
  }
}

}  // namespace nearmiss::engine

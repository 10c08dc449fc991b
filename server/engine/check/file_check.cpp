#include "server/engine/check/file_check.h"

#include <algorithm>
#include <set>
#include <utility>

#include "core/text/strings.h"
#include "server/base/paths/paths.h"
#include "server/base/threads/in_order.h"
#include "server/engine/check/selection.h"
#include "server/engine/check/workspace_check.h"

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

}  // namespace

FileCheck::FileCheck(Project& project, CheckRequest request, CheckListener listener)
    : project_(project), request_(std::move(request)), listener_(std::move(listener)) {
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
  const auto has_changes = [&](const std::string& path, const std::string& root) {
    const std::vector<Span>* lines = ChangedLinesOf(path, root);
    return lines == nullptr || !lines->empty();
  };
  selection_ = std::make_unique<Selection>(SelectFiles(project_, request_, listener_, has_changes));
  is_selection_fresh_ = true;
}

const std::vector<Span>* FileCheck::ChangedLinesOf(const std::string& path,
                                                   const std::string& root) {
  static const std::vector<Span> kNone;
  if (!request_.changed_since) return nullptr;
  auto changes = changes_.find(root);
  if (changes == changes_.end()) {
    absl::StatusOr<base::ChangedLines> lines =
        base::ChangedLines::Since(*request_.changed_since, root);
    if (!lines.ok())
      NoteProblem({lines.status().code(), Concat("--changed: ", lines.status().message())});
    changes = changes_.emplace(root, std::move(lines).value_or(base::ChangedLines())).first;
  }
  const std::vector<Span>* lines =
      changes->second.Of(base::RelativePath(base::AbsolutePath(path), root));
  return lines == nullptr ? &kNone : lines;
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
  const base::OnProgress progress = progress_of("Checking");
  std::set<std::string> problems;
  const auto tell = [&](FileOutcome& outcome) {
    CheckedFile& file = outcome.file;
    const Input& input = *file.input;
    if (!outcome.status.ok()) NoteProblem(outcome.status);
    if (!outcome.why_left_out.empty() && listener_.on_left_out)
      listener_.on_left_out(input.path, outcome.why_left_out,
                            input.was_named || outcome.is_large_data);
    for (const absl::Status& problem : outcome.problems) {
      // A missing language would be named with every file.
      if (problems.emplace(problem.message()).second || absl::IsResourceExhausted(problem))
        NoteProblem({problem.code(), Concat(input.path, ": ", problem.message())});
    }
    if (file.type == nullptr) return true;
    if (const std::vector<Span>* lines = ChangedLinesOf(input.path, input.root))
      KeepReportsOnLines(*lines, file);
    return file.reports.empty() || visit(file);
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

}  // namespace nearmiss::engine

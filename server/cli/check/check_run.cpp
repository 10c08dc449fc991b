#include "server/cli/check/check_run.h"

#include <algorithm>
#include <utility>

#include "core/text/strings.h"
#include "server/cli/output/terminal.h"

namespace nearmiss::cli {

CheckRun::CheckRun(const CheckOptions& options, engine::Exclusions exclusions)
    : options_(options),
      project_({.overrides = options.overrides,
                .exclusions = std::move(exclusions),
                .on_settings_problem = [this](const settings::SettingsProblem& problem) {
                  if (problem.is_error) has_bad_settings_ = true;
                  problem.is_error ? NoteFailure(problem.ToString()) : Note(problem.ToString());
                }}) {
  check_.emplace(project_, Request(), Listener());
}

engine::CheckRequest CheckRun::Request() {
  engine::CheckRequest request{
      .paths = options_.paths,
      .stdin_name = options_.stdin_name,
      .changed_since = options_.changed_since,
      .is_staged = options_.staged,
      .honour_ignore_files = !options_.no_ignore,
      .honours_baseline = !options_.no_baseline && !options_.write_baseline,
      .checks_names = options_.file_names,
      .checks_vendored = options_.vendored,
      .takes_paths_as_found = options_.as_found};
  if (std::ranges::count(options_.paths, "-") == 0) return request;
  absl::StatusOr<std::string> bytes = base::ReadStandardInput();
  if (bytes.ok()) {
    request.stdin_bytes = *std::move(bytes);
  } else {
    NoteFailure(StdView(bytes.status().message()));
  }
  return request;
}

engine::CheckListener CheckRun::Listener() {
  return {
      .on_problem =
          [this](const absl::Status& problem) { NoteFailure(StdView(problem.message())); },
      .on_left_out =
          [this](std::string_view path, std::string_view reason, bool is_notable) {
            if (is_notable || options_.verbose) Note(Concat(path, ": not checked: ", reason));
          },
      .on_progress =
          [this](std::string_view task, std::size_t done, std::size_t total) {
            done < total ? progress_.Update(task, done, total) : progress_.Erase();
          },
  };
}

void CheckRun::Note(const std::string& message) {
  const std::lock_guard lock(notes_mutex_);
  if (notes_.insert(message).second) PrintError(message);
}

void CheckRun::NoteFailure(std::string_view message) {
  Note(std::string(message));
  has_failed_ = true;
}

void CheckRun::NoteRefusal(const absl::Status& status) {
  const std::string message(status.message());
  absl::IsFailedPrecondition(status) ? Note(message) : NoteFailure(message);
}

}  // namespace nearmiss::cli

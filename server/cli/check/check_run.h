#pragma once
#include <atomic>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "server/cli/check/check_options.h"
#include "server/cli/output/progress_bar.h"
#include "server/engine/check/file_check.h"

namespace nearmiss::cli {

// The engine's check for one command line. It tells the user, once each, of what goes wrong on the
// way and of what is left out.
class CheckRun {
 public:
  CheckRun(const CheckOptions& options, engine::Exclusions exclusions);

  [[nodiscard]] const CheckOptions& options() const { return options_; }
  [[nodiscard]] engine::FileCheck& check() { return *check_; }

  [[nodiscard]] bool has_failed() const { return has_failed_; }
  // If so, some exclusions, accepted words or languages may not have been read.
  [[nodiscard]] bool has_bad_settings() const { return has_bad_settings_; }

  // Call before printing to the terminal.
  void EraseProgress() { progress_.Erase(); }

  // Prints to standard error. Thread-safe.
  void Note(const std::string& message);
  // For an error of writing fixes. A file that is left on purpose, as one with several hard links
  // is, does not set the exit status.
  void NoteRefusal(const absl::Status& status);

 private:
  void NoteFailure(std::string_view message);
  engine::CheckRequest Request();
  engine::CheckListener Listener();

  const CheckOptions& options_;
  std::mutex notes_mutex_;
  std::set<std::string> notes_;
  std::atomic<bool> has_failed_ = false;
  std::atomic<bool> has_bad_settings_ = false;
  ProgressBar progress_;
  engine::Project project_;
  std::optional<engine::FileCheck> check_;
};

}  // namespace nearmiss::cli

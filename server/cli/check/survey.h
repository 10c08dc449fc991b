#pragma once
#include <atomic>
#include <cstddef>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "server/cli/check/changed_lines.h"
#include "server/cli/check/check_options.h"
#include "server/cli/check/checked_file.h"

namespace nearmiss {

// The files that a command line names, and the checking of them. It tells the user of what goes
// wrong on the way, once each, and goes on.
class Survey {
 public:
  explicit Survey(const CheckOptions& options);

  [[nodiscard]] const CheckOptions& options() const { return options_; }
  [[nodiscard]] bool has_failed() const { return has_failed_; }
  // If so, some exclusions, words or languages may be missing.
  [[nodiscard]] bool has_bad_settings() const { return has_bad_settings_; }

  // Checks the files as they now are, on all cores. Visits those that were not left out, one at a
  // time and in a fixed order, until `visit` returns false.
  void ForEachFile(absl::FunctionRef<bool(const CheckedFile&)> visit);

  // Removes what a killed run left beside the files.
  void RemoveLeftoversOfFixes() const;

  // With the fixes so far.
  [[nodiscard]] const std::optional<std::string>& stdin_bytes() const { return stdin_bytes_; }

  // Adds to the word list of the workspace at `root`, for the next ForEachFile. Returns how many
  // were new.
  std::size_t Accept(const std::string& root, std::span<const std::string> words);

  // Both print to standard error. A failure sets the exit status. Thread-safe.
  void Note(const std::string& message);
  void NoteFailure(std::string_view message);
  // For an error of writing fixes. A file that is left on purpose, as one with several hard links
  // is, is no failure.
  void NoteRefusal(const absl::Status& status);

 private:
  class Checkers;
  struct Outcome;

  void AddInputs(const std::string& path, std::set<std::string>& seen);
  void AddInput(Input input);
  void FindChanges(const std::string& revision);
  Outcome Check(const Input& input, Checkers& checkers) const;
  void NoteLeftOut(const Input& input, std::string_view reason);

  const CheckOptions& options_;
  std::mutex notes_mutex_;
  std::set<std::string> notes_;
  std::atomic<bool> has_failed_ = false;
  std::atomic<bool> has_bad_settings_ = false;

  SettingsResolver resolver_;
  std::vector<Input> inputs_;
  std::optional<std::string> stdin_bytes_;
  std::map<std::string, ChangedLines> changes_;  // By workspace.
};

}  // namespace nearmiss

#pragma once
#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <stop_token>
#include <string>
#include <vector>

#include "server/lsp/features/diagnostic_list.h"
#include "server/lsp/state/folders.h"

namespace nearmiss::lsp {

// By absolute path, or by the name of an open document.
using DiagnosticsByFile = std::map<std::string, std::shared_ptr<const DiagnosticList>>;

// The diagnostics of the folders' files as they are on disk. Use it from one worker at a time.
class DiskReports {
 public:
  struct Job {
    Snapshots folders;
    std::shared_ptr<const SettingsResolver> resolver;
    DiagnosticWriter writer;
    std::stop_token stop;
    // Both are called from any thread.
    std::function<void(std::size_t done, std::size_t total)> on_progress;
    std::function<void(const absl::Status&)> on_problem;
  };

  // Has the files at or below the paths checked again by the next update; all files, given none.
  void Forget(const std::vector<std::string>& paths);

  // Checks the files that have not been, on all cores, and returns all that have diagnostics. If
  // stopped, it keeps what it has done for the next time.
  DiagnosticsByFile Update(const Job& job);

 private:
  DiagnosticsByFile checked_;
};

}  // namespace nearmiss::lsp

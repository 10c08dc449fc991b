#pragma once
#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <stop_token>
#include <string>
#include <vector>

#include "server/base/base.h"
#include "server/engine/editor/folders.h"
#include "server/lsp/diagnostics/diagnostic_list.h"

namespace nearmiss::lsp {

// By absolute path, or by the name of an open document.
using DiagnosticsByFile = std::map<std::string, std::shared_ptr<const DiagnosticList>>;

// The diagnostics of the folders' files as they are on disk. Use it from one worker at a time.
class DiskReports {
 public:
  struct Job {
    std::vector<std::string> folders;
    std::shared_ptr<engine::Project> project;
    DiagnosticWriter writer;
    std::stop_token stop;
    // Both are called from any thread.
    base::OnProgress on_progress;
    base::OnProblem on_problem;
  };

  // Says that a file or a setting has changed.
  void Forget() { is_current_ = false; }

  // The files that have diagnostics, or some of them if it is stopped.
  DiagnosticsByFile Update(const Job& job);

 private:
  DiagnosticsByFile found_;
  bool is_current_ = false;
};

}  // namespace nearmiss::lsp

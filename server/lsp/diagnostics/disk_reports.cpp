#include "server/lsp/diagnostics/disk_reports.h"

#include <algorithm>
#include <utility>

#include "server/engine/check/file_check.h"

namespace nearmiss::lsp {

DiagnosticsByFile DiskReports::Update(const Job& job) {
  if (is_current_) return found_;
  // Inner folders come first, so that a file in two folders is checked as part of the inner one.
  std::vector<std::string> folders = job.folders;
  std::ranges::sort(folders, std::greater(), &std::string::size);
  const auto on_progress = [&](std::string_view, std::size_t done, std::size_t total) {
    job.on_progress(done, total);
  };

  DiagnosticsByFile found;
  engine::FileCheck(*job.project, {.paths = std::move(folders), .stop = job.stop},
                    {.on_problem = job.on_problem, .on_progress = on_progress})
      .ForEachFile([&](const engine::CheckedFile& file) {
        const std::string& path = file.input->path;
        found[path] =
            std::make_shared<const DiagnosticList>(job.writer.All(path, file.text, file.reports));
        return true;
      });
  is_current_ = !job.stop.stop_requested();
  return found_ = std::move(found);
}

}  // namespace nearmiss::lsp

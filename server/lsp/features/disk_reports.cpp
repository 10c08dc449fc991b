#include "server/lsp/features/disk_reports.h"

#include <algorithm>
#include <atomic>
#include <utility>

#include "server/files/file_io.h"
#include "server/files/parallel.h"
#include "server/files/paths.h"
#include "server/spelling/checker_pool.h"
#include "server/spelling/left_out.h"

namespace nearmiss::lsp {
namespace {

// Checks files of one folder. Threads may share it.
class FolderChecker {
 public:
  FolderChecker(const Snapshot& folder, const DiskReports::Job& job)
      : root_(folder.root()), checkers_(folder.WordsWithout("")), job_(job) {}

  // Null if stopped.
  std::shared_ptr<const DiagnosticList> Check(const std::string& path) {
    if (job_.stop.stop_requested()) return nullptr;
    if (job_.resolver->WhyExcluded(path)) return clean_;
    std::string text;
    if (const absl::Status read = ReadText(path, text).status(); !read.ok()) {
      if (!absl::IsNotFound(read)) job_.on_problem(read);
      return clean_;
    }
    const std::shared_ptr<const Settings> settings = job_.resolver->For(path);
    if (!WhyLeftOut(RelativePath(path, root_), text, *settings).empty()) return clean_;
    const CheckResult result =
        checkers_.For(settings)->Check(text, DetectFileType(path, text), job_.stop);
    if (result.is_cancelled) return nullptr;
    for (const absl::Status& problem : result.problems) job_.on_problem(problem);
    if (result.reports.empty()) return clean_;
    return std::make_shared<const DiagnosticList>(job_.writer.All(path, text, result.reports));
  }

 private:
  const std::string root_;
  CheckerPool checkers_;
  const DiskReports::Job& job_;
  const std::shared_ptr<const DiagnosticList> clean_ = std::make_shared<const DiagnosticList>();
};

}  // namespace

void DiskReports::Forget(const std::vector<std::string>& paths) {
  if (paths.empty()) checked_.clear();
  for (const std::string& path : paths) {
    checked_.erase(path);
    constexpr char kAfterSlash = '/' + 1;
    checked_.erase(checked_.lower_bound(path + '/'), checked_.lower_bound(path + kAfterSlash));
  }
}

DiagnosticsByFile DiskReports::Update(const Job& job) {
  // A file that is in two folders belongs to the inner one, so that one comes first.
  Snapshots folders = job.folders;
  std::sort(folders.begin(), folders.end(),
            [](const auto& a, const auto& b) { return a->root().size() > b->root().size(); });
  std::vector<std::unique_ptr<FolderChecker>> checkers;
  std::vector<std::pair<DiagnosticsByFile::iterator, FolderChecker*>> due;
  for (const auto& folder : folders) {
    checkers.push_back(std::make_unique<FolderChecker>(*folder, job));
    for (std::string& path : folder->TextFiles()) {
      const auto [entry, is_new] = checked_.try_emplace(std::move(path));
      if (is_new) due.emplace_back(entry, checkers.back().get());
    }
  }

  std::atomic<std::size_t> done = 0;
  ParallelFor(due.size(), [&](std::size_t, std::size_t index) {
    const auto [entry, checker] = due[index];
    entry->second = checker->Check(entry->first);
    job.on_progress(++done, due.size());
  });
  std::erase_if(checked_, [](const auto& entry) { return entry.second == nullptr; });

  DiagnosticsByFile found;
  std::copy_if(checked_.begin(), checked_.end(), std::inserter(found, found.end()),
               [](const auto& entry) { return entry.second->count > 0; });
  return found;
}

}  // namespace nearmiss::lsp

#pragma once
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "server/lsp/diagnostics/disk_reports.h"
#include "server/lsp/state/session.h"

namespace nearmiss::lsp {

// The diagnostics of the whole workspace. The client pulls them, or they are published once it has
// sent the command `nearmiss.checkWorkspace`.
class WorkspaceDiagnostics {
 public:
  explicit WorkspaceDiagnostics(Session& session);

  // Publishes the diagnostics of the files that are not open, and keeps them current until Clear.
  void Check(JsonView params, const Reply& reply);
  void Clear();

 private:
  using Receiver = std::function<void(const DiagnosticsByFile&)>;

  // Waits for the index, checks what has changed, and calls `receive` on the loop's thread, with
  // only a part if stopped. An open document's diagnostics take the place of its file's.
  void Collect(const std::stop_token& stop, ProgressBoard::Id progress, const Receiver& receive);
  void CheckDisk(const std::stop_token& stop, ProgressBoard::Id progress, const Receiver& receive);
  void AddOpenDocuments(DiagnosticsByFile on_disk, const std::stop_token& stop,
                        const Receiver& receive);

  void Pull(JsonView params, const Reply& reply);

  void Forget();
  void Republish();
  void Publish(const DiagnosticsByFile& files);
  void Withdraw(const std::string& path);

  Session& session_;
  const base::Executor queue_;
  DiskReports disk_;  // For tasks on `queue_`.

  bool has_checked_ = false;
  // A client that pulls the workspace's diagnostics would show published ones twice.
  bool client_pulls_ = false;
  bool is_publishing_ = false;
  DiagnosticsByFile published_;

  std::optional<std::stop_source> republishing_;
  bool must_republish_ = false;
};

}  // namespace nearmiss::lsp

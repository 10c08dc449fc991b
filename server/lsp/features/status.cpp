#include "server/lsp/features/status.h"

#include <memory>
#include <optional>
#include <utility>

namespace nearmiss::lsp {
namespace {

base::Json StatusJson(const workspace::IndexStatus& status) {
  return base::Json::Object(
      {{"indexing", status.indexing}, {"files", status.files}, {"bytes", status.bytes}});
}

class StatusReporter {
 public:
  explicit StatusReporter(Session& session) : session_(session) {}

  void Start() {
    is_started_ = true;
    // Progress begins even if indexing has already finished, so that a client can wait for its end.
    if (!session_.folders.Roots().empty()) ShowProgress({.indexing = true});
    Update();
  }

  void Stop() {
    ShowProgress({.indexing = false});
    is_started_ = false;
  }

  void Update() {
    if (!is_started_) return;
    const workspace::IndexStatus status = session_.folders.Status();
    ShowProgress(status);
    if (session_.client.wants_status) Notify(status);
  }

 private:
  void ShowProgress(const workspace::IndexStatus& status) {
    if (status.indexing) {
      if (!progress_) progress_ = session_.progress.Begin("Indexing");
      session_.progress.Report(*progress_, status.files_done, status.files_total);
    } else if (progress_) {
      session_.progress.End(*std::exchange(progress_, std::nullopt));
    }
  }

  void Notify(const workspace::IndexStatus& status) {
    constexpr const char* kMethod = "nearmiss/didChangeStatus";
    base::Json params = StatusJson(status);
    params.Set("filesDone", status.files_done).Set("filesTotal", status.files_total);
    if (std::exchange(last_sent_, params.text()) == params.text()) return;
    session_.rpc.Notify(kMethod, std::move(params), kMethod);
  }

  Session& session_;
  bool is_started_ = false;
  std::optional<ProgressBoard::Id> progress_;
  std::string last_sent_;
};

}  // namespace

void AddStatus(Session& session) {
  session.rpc.OnRequest("nearmiss/status", [&](JsonView, const Reply& reply) {
    reply.Result(StatusJson(session.folders.Status()));
  });
  const auto reporter = std::make_shared<StatusReporter>(session);
  session.events.ready.Listen([reporter] { reporter->Start(); });
  session.events.status_changed.Listen([reporter] { reporter->Update(); });
  session.events.ending.Listen([reporter] { reporter->Stop(); });
}

}  // namespace nearmiss::lsp

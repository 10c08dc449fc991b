#include "server/lsp/diagnostics/workspace_diagnostics.h"

#include <map>
#include <memory>
#include <utility>

#include "server/lsp/text/uri.h"

namespace nearmiss::lsp {
namespace {

constexpr ProgressBoard::Id kNoProgress = 0;

// What the client holds of a file from an earlier pull.
struct Previous {
  std::string uri;
  std::string result_id;
};

std::map<std::string, Previous> ReadPrevious(JsonView items) {
  std::map<std::string, Previous> by_name;
  if (items.IsNull()) return by_name;
  for (const JsonView item : items.Items()) {
    by_name[NameOfUri(item["uri"].String())] = {item["uri"].String(), item["value"].String()};
  }
  return by_name;
}

base::Json WorkspaceReport(const DiagnosticsByFile& files, std::map<std::string, Previous> previous,
                           const UriBook& uris) {
  base::Json items = base::Json::Array();
  const auto add = [&](const DiagnosticList& list, const Previous& file) {
    items.Push(list.ReportSince(file.result_id).Set("uri", file.uri).Set("version", {}));
  };
  for (const auto& [name, list] : files) {
    const auto known = previous.extract(name);
    add(*list, known ? known.mapped() : Previous{uris.UriOf(name), ""});
  }
  for (const auto& [name, now_clean] : previous) add({}, now_clean);
  return base::Json::Object({{"items", std::move(items)}});
}

}  // namespace

WorkspaceDiagnostics::WorkspaceDiagnostics(Session& session)
    : session_(session), queue_(session.NewBackgroundQueue()) {
  session.rpc.OnRequest("workspace/diagnostic",
                        [this](JsonView params, const Reply& reply) { Pull(params, reply); });
  Events& events = session.events;
  const auto stop_republishing = [this] {
    if (republishing_) republishing_->request_stop();
  };
  events.ending.Listen(stop_republishing);
  events.ending.Listen([this] { is_publishing_ = false; });
  events.rules_changed.Listen(stop_republishing);
  events.rules_changed.Listen([this] { Forget(); });
  events.indexed.Listen([this](const std::vector<std::string>&) { Forget(); });
  events.opened.Listen([this](const Document& document) { Withdraw(document.name()); });
  events.closed.Listen([this](const Document&) { Republish(); });
}

void WorkspaceDiagnostics::Collect(const std::stop_token& stop, ProgressBoard::Id progress,
                                   const Receiver& receive) {
  if (!session_.settings.reports_typos) return receive({});
  session_.folders.WhenIndexed([=, this] {
    CheckDisk(stop, progress, [=, this](const DiagnosticsByFile& on_disk) {
      AddOpenDocuments(on_disk, stop, receive);
    });
  });
}

void WorkspaceDiagnostics::CheckDisk(const std::stop_token& stop, ProgressBoard::Id progress,
                                     const Receiver& receive) {
  has_checked_ = true;
  DiskReports::Job job{
      .folders = session_.folders.Roots(),
      .project = session_.project,
      .writer = DiagnosticWriter(session_),
      .stop = stop,
      .on_progress =
          [=, this, shown = std::make_shared<std::size_t>()](std::size_t done, std::size_t total) {
            if (const std::size_t percent = done * 100 / total;
                std::exchange(*shown, percent) == percent)
              return;
            session_.loop.Post([=, this] { session_.progress.Report(progress, done, total); });
          },
      .on_problem =
          [this](const absl::Status& problem) {
            session_.Complain(MessageType::kLog, std::string(problem.message()));
          },
  };
  const auto found = std::make_shared<DiagnosticsByFile>();
  session_.Run(
      queue_,
      [this, found, job = std::move(job)] {
        if (!job.stop.stop_requested()) *found = disk_.Update(job);
      },
      [found, receive] { receive(*found); });
}

void WorkspaceDiagnostics::AddOpenDocuments(DiagnosticsByFile on_disk, const std::stop_token& stop,
                                            const Receiver& receive) {
  if (session_.documents.empty()) return receive(on_disk);
  const auto files = std::make_shared<DiagnosticsByFile>(std::move(on_disk));
  const auto remaining = std::make_shared<std::size_t>(session_.documents.size());
  const DiagnosticWriter writer(session_);
  for (auto& [name, document] : session_.documents) {
    const auto list = std::make_shared<DiagnosticList>();
    session_.Analyze(
        document, stop,
        [list, writer](const engine::OpenDocument& checked) { *list = writer.All(checked); },
        [files, remaining, list, receive, name = document.name()] {
          files->erase(name);
          if (list->count > 0) files->emplace(name, list);
          if (--*remaining == 0) receive(*files);
        });
  }
}

void WorkspaceDiagnostics::Pull(JsonView params, const Reply& reply) {
  auto previous = ReadPrevious(params["previousResultIds"]);
  Clear();
  // Clients repeat this request every few seconds, and only the first takes long.
  const bool is_first = !std::exchange(client_pulls_, true);
  const ProgressBoard::Id progress =
      is_first ? session_.progress.BeginFor(reply, params, "Checking spelling") : kNoProgress;
  Collect(reply.stop(), progress,
          [this, reply, previous = std::move(previous)](const DiagnosticsByFile& files) {
            session_.RunFor(reply, queue_, [=, uris = UriBook(session_.documents)] {
              reply.Result(WorkspaceReport(files, previous, uris));
            });
          });
}

void WorkspaceDiagnostics::Check(JsonView params, const Reply& reply) {
  const ProgressBoard::Id progress = session_.progress.BeginFor(reply, params, "Checking spelling");
  Collect(reply.stop(), progress, [this, reply](const DiagnosticsByFile& files) {
    if (reply.stop().stop_requested()) return;
    is_publishing_ = !client_pulls_;
    if (is_publishing_) Publish(files);
    std::size_t reports = 0;
    for (const auto& [name, list] : files) reports += list->count;
    reply.Result(base::Json::Object({{"files", files.size()}, {"reports", reports}}));
    Republish();  // Files may have changed while this ran.
  });
}

void WorkspaceDiagnostics::Clear() {
  is_publishing_ = false;
  Publish({});
}

void WorkspaceDiagnostics::Forget() {
  if (!has_checked_) return;
  queue_([this] { disk_.Forget(); });
  // While any document is open, DocumentDiagnostics sends this refresh request instead.
  if (client_pulls_ && session_.client.refreshes_diagnostics && session_.documents.empty())
    session_.rpc.Call("workspace/diagnostic/refresh", base::Json::Absent());
  Republish();
}

void WorkspaceDiagnostics::Republish() {
  must_republish_ = is_publishing_;
  if (!must_republish_ || republishing_) return;
  must_republish_ = false;
  const std::stop_token stop = republishing_.emplace().get_token();
  Collect(stop, kNoProgress, [this, stop](const DiagnosticsByFile& files) {
    republishing_.reset();
    if (is_publishing_ && !stop.stop_requested()) Publish(files);
    if (must_republish_) Republish();
  });
}

void WorkspaceDiagnostics::Publish(const DiagnosticsByFile& files) {
  for (auto entry = published_.begin(); entry != published_.end();) {
    const std::string path = entry++->first;
    if (!files.contains(path)) Withdraw(path);
  }
  for (const auto& [name, list] : files) {
    // A name that is no path is that of an untitled document, closed since it was checked.
    if (session_.documents.contains(name) || !name.starts_with('/')) continue;
    const auto before = std::exchange(published_[name], list);
    if (before == list || (before && before->items.text() == list->items.text())) continue;
    PublishDiagnostics(session_.rpc, UriOfPath(name), *list);
  }
}

void WorkspaceDiagnostics::Withdraw(const std::string& path) {
  if (published_.erase(path) > 0) PublishDiagnostics(session_.rpc, UriOfPath(path), {});
}

}  // namespace nearmiss::lsp

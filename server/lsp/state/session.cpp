#include "server/lsp/state/session.h"

#include <algorithm>
#include <utility>

#include "core/text/strings.h"
#include "server/base/threads/parallel.h"

namespace nearmiss::lsp {
namespace {

// Each piece of queued work may hold its own version of a text.
constexpr std::size_t kMaxQueuedBytes = std::size_t{256} << 20;
constexpr std::size_t kMinQueuedWork = 16;
constexpr std::size_t kMaxQueuedWork = 1024;

constexpr std::size_t kMaxComplaintsRemembered = 10'000;

}  // namespace

Session::Session(EventLoop& event_loop, Connection& connection)
    : document_pool_(std::clamp<std::size_t>(base::WorkerCount(), 2, 8)),
      loop(event_loop),
      rpc(loop, connection),
      folders([&event_loop](base::Task task) { event_loop.Post(std::move(task)); }, background,
              {.on_status = [this] { events.status_changed.Raise(); },
               .on_indexed =
                   [this](const std::vector<std::string>& paths) { events.indexed.Raise(paths); },
               .on_problem =
                   [this](const std::string& problem) { Complain(MessageType::kLog, problem); }}),
      connection_(connection) {
  const auto measure = [this](const Document& document) {
    largest_text_ = std::max(largest_text_, document.buffer.size());
  };
  events.opened.Listen(measure);
  events.edited.Listen(measure);
}

void Session::RegulateInput() {
  connection_.SetPaused(
      running_ >= std::clamp(kMaxQueuedBytes / largest_text_, kMinQueuedWork, kMaxQueuedWork));
}

void Session::Run(const base::Executor& queue, base::Task work, base::Task done) {
  ++running_;
  RegulateInput();
  queue([this, work = std::move(work), done = std::move(done)]() mutable {
    try {
      work();
    } catch (const std::exception& error) {
      Complain(MessageType::kError, Concat("internal error: ", error.what()));
    }
    loop.Post([this, done = std::move(done)] {
      if (done) done();
      --running_;
      RegulateInput();
    });
  });
}

void Session::RunFor(const Reply& reply, const base::Executor& queue, base::Task work) {
  Run(queue, [reply, work = std::move(work)] { reply.Attempt(work); });
}

engine::Snapshots Session::Searchable() {
  std::vector<workspace::Buffer> buffers;
  buffers.reserve(documents.size());
  for (auto& [name, document] : documents)
    buffers.push_back({name, document.buffer.Text(), document.checked->index()});
  return folders.WithBuffers(std::move(buffers));
}

void Session::Analyze(Document& document, std::stop_token stop, DocumentReader read,
                      base::Task done) {
  const engine::DocumentVersion version = document.Current();
  Run(
      document.queue,
      [this, checked = document.checked, version, counts = folders.CountsFor(version),
       project = settings.reports_typos ? project : nullptr, stop = std::move(stop),
       read = std::move(read)] {
        if (stop.stop_requested()) return;
        checked->Update(version, project.get(), counts, stop);
        if (stop.stop_requested()) return;
        for (const absl::Status& problem : checked->result().problems) {
          Complain(MessageType::kWarning, std::string(problem.message()));
        }
        read(*checked);
      },
      std::move(done));
}

void Session::AnalyzeFor(const Reply& reply, Document& document, DocumentReader read) {
  // By the time of `done`, only a request whose work threw is still unanswered.
  Analyze(document, reply.stop(), std::move(read),
          [reply] { reply.Error(ErrorCode::kInternalError, "the document could not be checked"); });
}

void Session::StopWorkers() {
  document_pool_.Stop();
  query_pool_.Stop();
  background_pool_.Stop();
}

void Session::Complain(MessageType type, std::string message) {
  loop.Dispatch([this, type, message = std::move(message)] {
    if (complaints_.size() == kMaxComplaintsRemembered) complaints_.clear();
    if (!complaints_.insert(message).second) return;
    if (type == MessageType::kLog) return rpc.Log(MessageType::kWarning, message);
    rpc.Show(type, Concat("nearmiss: ", message));
  });
}

void Session::RenewRules() {
  // A new project, because reloading the old one would wait for any worker that is using it.
  project = std::make_shared<engine::Project>(engine::Project::Options{
      .overrides = settings.overrides,
      .folders = folders.Roots(),
      .on_settings_problem =
          [this](const settings::SettingsProblem& problem) {
            Complain(problem.is_error ? MessageType::kWarning : MessageType::kLog,
                     problem.ToString());
          },
  });
  events.rules_changed.Raise();
}

}  // namespace nearmiss::lsp

#include "server/lsp/diagnostics/document_diagnostics.h"

#include <memory>
#include <optional>
#include <utility>

#include "server/lsp/diagnostics/diagnostic_list.h"

namespace nearmiss::lsp {

DocumentDiagnostics::DocumentDiagnostics(Session& session) : session_(session) {
  session.rpc.OnRequest("textDocument/diagnostic",
                        [this](JsonView params, const Reply& reply) { Pull(params, reply); });
  Events& events = session.events;
  events.opened.Listen([this](Document& document) { Push(document); });
  events.edited.Listen([this](Document& document) {
    Abandon(document.name());
    Push(document);
  });
  events.closed.Listen([this](const Document& document) {
    Abandon(document.name());
    if (!session_.client.pulls_diagnostics) PublishDiagnostics(session_.rpc, document.uri, {});
  });
  const auto abandon_all = [this] {
    for (auto& [name, check] : checks_) check.stop.request_stop();
  };
  events.ending.Listen(abandon_all);
  events.rules_changed.Listen(abandon_all);
  events.rules_changed.Listen([this] { RefreshAll(); });
  // Running checks are not cancelled here, or none would finish while a build keeps writing files.
  events.indexed.Listen([this](const std::vector<std::string>&) { RefreshAll(); });
}

void DocumentDiagnostics::Pull(JsonView params, const Reply& reply) {
  const JsonView previous = params["previousResultId"];
  session_.AnalyzeFor(
      reply, DocumentAt(session_.documents, params["textDocument"]["uri"].String()),
      [reply, writer = DiagnosticWriter(session_),
       id = previous.IsNull() ? "" : previous.String()](const engine::OpenDocument& checked) {
        reply.Result(writer.All(checked).ReportSince(id));
      });
}

void DocumentDiagnostics::RefreshAll() {
  for (auto& [name, document] : session_.documents) Push(document);
  const ClientProfile& client = session_.client;
  if (client.pulls_diagnostics && client.refreshes_diagnostics && !session_.documents.empty()) {
    session_.rpc.Call("workspace/diagnostic/refresh", base::Json::Absent());
  }
}

void DocumentDiagnostics::Push(Document& document) {
  if (session_.client.pulls_diagnostics) return;
  const auto [check, is_new] = checks_.try_emplace(document.name());
  check->second.must_repeat = !is_new;
  if (!is_new) return;

  const std::stop_token stop = check->second.stop.get_token();
  const auto list = std::make_shared<std::optional<DiagnosticList>>();
  session_.Analyze(
      document, stop,
      [list, writer = DiagnosticWriter(session_)](const engine::OpenDocument& checked) {
        *list = writer.All(checked);
      },
      [this, list, stop, name = document.name(), uri = document.uri, version = document.version] {
        if (*list && !stop.stop_requested()) PublishDiagnostics(session_.rpc, uri, **list, version);
        Finish(name);
      });
}

void DocumentDiagnostics::Abandon(const std::string& name) {
  if (const auto check = checks_.find(name); check != checks_.end()) {
    check->second.stop.request_stop();
  }
}

void DocumentDiagnostics::Finish(const std::string& name) {
  const bool must_repeat = checks_.extract(name).mapped().must_repeat;
  const auto document = session_.documents.find(name);
  if (must_repeat && document != session_.documents.end()) Push(document->second);
}

}  // namespace nearmiss::lsp

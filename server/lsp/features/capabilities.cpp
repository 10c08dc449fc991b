#include "server/lsp/features/capabilities.h"

#include <utility>

#include "server/lsp/diagnostics/diagnostic_list.h"
#include "server/lsp/editing/code_actions.h"
#include "server/lsp/editing/commands.h"

namespace nearmiss::lsp {
namespace {

constexpr int kIncrementalSync = 2;

void RegisterOnceOn(Session& session, bool EditorSettings::* is_on, std::string_view method,
                    const Json& options) {
  const Json registration =
      Json::Object({{"id", method}, {"method", method}, {"registerOptions", options}});
  session.events.rules_changed.Listen(
      [&session, is_on, registration, is_known = session.settings.*is_on]() mutable {
        if (!(session.settings.*is_on) || std::exchange(is_known, true)) return;
        session.rpc.Call("client/registerCapability",
                         Json::Object({{"registrations", Json::Array({registration})}}));
      });
}

}  // namespace

Json AnnounceCapabilities(Session& session) {
  const ClientProfile& client = session.client;
  const EditorSettings& settings = session.settings;
  if (client.registers_completion) {
    RegisterOnceOn(session, &EditorSettings::completes, "textDocument/completion",
                   Json::Object({{"documentSelector", {}}}));
  }
  if (client.registers_symbols) {
    RegisterOnceOn(session, &EditorSettings::finds_symbols, "workspace/symbol", Json::Object());
  }
  const Json pull = Json::Object({{"identifier", kDiagnosticSource},
                                  {"interFileDependencies", false},
                                  {"workspaceDiagnostics", settings.offers_workspace_diagnostics}});
  const Json folders = Json::Object({{"supported", true}, {"changeNotifications", true}});
  return Json::Object({
      {"positionEncoding", NameOf(client.encoding)},
      {"textDocumentSync",
       Json::Object({{"openClose", true}, {"change", kIncrementalSync}, {"save", true}})},
      {"diagnosticProvider", OnlyIf(client.pulls_diagnostics, pull)},
      {"codeActionProvider",
       Json::Object({{"codeActionKinds", Json::Array({kQuickFixKind, kFixAllKind})}})},
      {"executeCommandProvider", Json::Object({{"commands", CommandNames()}})},
      {"hoverProvider", true},
      {"completionProvider", OnlyIf(settings.completes, Json::Object())},
      {"workspaceSymbolProvider", OnlyIf(settings.finds_symbols, true)},
      {"workspace", Json::Object({{"workspaceFolders", folders}})},
  });
}

}  // namespace nearmiss::lsp

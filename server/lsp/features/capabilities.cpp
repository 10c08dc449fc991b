#include "server/lsp/features/capabilities.h"

#include <utility>

#include "server/lsp/diagnostics/diagnostic_list.h"
#include "server/lsp/editing/code_actions.h"
#include "server/lsp/editing/commands.h"

namespace nearmiss::lsp {
namespace {

constexpr int kIncrementalSync = 2;

void RegisterOnceOn(Session& session, bool EditorSettings::* is_on, std::string_view method,
                    const base::Json& options) {
  const base::Json registration =
      base::Json::Object({{"id", method}, {"method", method}, {"registerOptions", options}});
  session.events.rules_changed.Listen([&session, is_on, registration,
                                       is_known = session.settings.*is_on]() mutable {
    if (!(session.settings.*is_on) || std::exchange(is_known, true)) return;
    session.rpc.Call("client/registerCapability",
                     base::Json::Object({{"registrations", base::Json::Array({registration})}}));
  });
}

}  // namespace

base::Json AnnounceCapabilities(Session& session) {
  const ClientProfile& client = session.client;
  const EditorSettings& settings = session.settings;
  if (client.registers_completion) {
    RegisterOnceOn(session, &EditorSettings::completes, "textDocument/completion",
                   base::Json::Object({{"documentSelector", {}}}));
  }
  if (client.registers_symbols) {
    RegisterOnceOn(session, &EditorSettings::finds_symbols, "workspace/symbol",
                   base::Json::Object());
  }
  const base::Json pull =
      base::Json::Object({{"identifier", kDiagnosticSource},
                          {"interFileDependencies", false},
                          {"workspaceDiagnostics", settings.offers_workspace_diagnostics}});
  const base::Json folders =
      base::Json::Object({{"supported", true}, {"changeNotifications", true}});
  return base::Json::Object({
      {"positionEncoding", NameOf(client.encoding)},
      {"textDocumentSync",
       base::Json::Object({{"openClose", true}, {"change", kIncrementalSync}, {"save", true}})},
      {"diagnosticProvider", base::OnlyIf(client.pulls_diagnostics, pull)},
      {"codeActionProvider",
       base::Json::Object({{"codeActionKinds", base::Json::Array({kQuickFixKind, kFixAllKind})}})},
      {"executeCommandProvider", base::Json::Object({{"commands", CommandNames()}})},
      {"hoverProvider", true},
      {"completionProvider", base::OnlyIf(settings.completes, base::Json::Object())},
      {"workspaceSymbolProvider", base::OnlyIf(settings.finds_symbols, true)},
      {"workspace", base::Json::Object({{"workspaceFolders", folders}})},
  });
}

}  // namespace nearmiss::lsp

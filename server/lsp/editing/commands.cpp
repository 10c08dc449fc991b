#include "server/lsp/editing/commands.h"

#include <array>
#include <memory>
#include <optional>
#include <utility>

#include "core/text/strings.h"
#include "server/engine/edits/correction.h"
#include "server/engine/words/dictionaries.h"
#include "server/lsp/diagnostics/workspace_diagnostics.h"
#include "server/lsp/editing/edits.h"
#include "server/lsp/protocol/ranges.h"
#include "server/lsp/text/uri.h"

namespace nearmiss::lsp {
namespace {

struct CommandCall {
  Session& session;
  WorkspaceDiagnostics& workspace;
  JsonView params;
  JsonView argument;
  const Reply& reply;

  [[nodiscard]] Document& document() const {
    return DocumentAt(session.documents, argument["uri"].String());
  }
  [[nodiscard]] const std::string& Word(std::string_view key) const {
    if (argument[key].String().empty()) argument[key].Reject("a word");
    return argument[key].String();
  }
};

// Answers the request once the client has applied the edit. From any thread.
void ApplyEdit(Session& session, const Reply& reply, std::string_view label,
               const WorkspaceEdit& edit) {
  const base::Json counts = base::Json::Object({{"edits", edit.edits()}, {"files", edit.files()}});
  if (edit.edits() == 0) return reply.Result(counts);
  const auto on_response = [reply, counts](const absl::StatusOr<JsonView>& result) {
    if (!result.ok()) return reply.Error(result.status());
    if ((*result)["applied"].IsTrue()) return reply.Result(counts);
    const JsonView reason = (*result)["failureReason"];
    reply.Error(ErrorCode::kRequestFailed,
                Concat("the editor did not apply the edit",
                       reason.IsString() ? Concat(": ", reason.String()) : ""));
  };
  session.loop.Post([&session, reply, on_response,
                     params = base::Json::Object({{"label", label}, {"edit", edit.ToJson()}})] {
    if (reply.stop().stop_requested()) return;
    session.rpc.Call("workspace/applyEdit", params, on_response);
  });
}

void AddWord(const CommandCall& call) {
  Session& session = call.session;
  const JsonView dictionary = call.argument["dictionary"];
  const bool is_for_user =
      !dictionary.IsNull() && dictionary.OneOf<bool>({{"workspace", false}, {"user", true}});
  const JsonView uri = call.argument["uri"];
  const std::string path = uri.IsNull() ? "" : PathOfUri(uri.String()).value_or("");
  const std::string* folder = session.folders.RootOf(path);
  if (!is_for_user && folder == nullptr && path.empty()) {
    return call.reply.Error(
        absl::FailedPreconditionError("there is no workspace to add the word to"));
  }
  const auto status = std::make_shared<absl::Status>(absl::InternalError("the word was not added"));
  session.Run(
      session.background,
      [=, word = call.Word("word"), root = folder == nullptr ? "" : *folder] {
        *status = engine::AddToWordList(engine::WordListPath(is_for_user, path, root), {&word, 1})
                      .status();
      },
      [&session, status, reply = call.reply] {
        if (!status->ok()) return reply.Error(*status);
        session.RenewRules();
        reply.Result({});
      });
}

void InsertDirective(
    const CommandCall& call, std::string_view label,
    std::function<std::optional<spelling::Fix>(const engine::DocumentVersion&)> make) {
  Session& session = call.session;
  base::Task insert = [&session, reply = call.reply, client = session.client,
                       document = call.document().Current(), label, make = std::move(make)] {
    const std::optional<spelling::Fix> fix = make(document);
    if (!fix) return reply.Error(absl::FailedPreconditionError("no comment can go there"));
    ApplyEdit(session, reply, label, WorkspaceEdit(client).Add(document, {&*fix, 1}));
  };
  session.RunFor(call.reply, session.queries, std::move(insert));
}

void IgnoreLine(const CommandCall& call) {
  InsertDirective(
      call, "Ignore this line",
      [position = ReadPosition(call.argument["position"]),
       encoding = call.session.client.encoding](const engine::DocumentVersion& document) {
        return spelling::IgnoreLineFix(*document.text, document.Type(),
                                       OffsetOf(*document.text, position, encoding));
      });
}

void AcceptInFile(const CommandCall& call) {
  InsertDirective(call, "Accept the word in this file",
                  [word = call.Word("word")](const engine::DocumentVersion& document) {
                    return spelling::AcceptInFileFix(*document.text, document.Type(), word);
                  });
}

void FixAll(const CommandCall& call) {
  Session& session = call.session;
  const auto edit = std::make_shared<WorkspaceEdit>(session.client);
  session.Analyze(
      call.document(), call.reply.stop(),
      [edit](const engine::OpenDocument& checked) {
        edit->Add(checked.document(), spelling::SafeFixes(checked.result().reports));
      },
      [&session, edit, reply = call.reply] { ApplyEdit(session, reply, "Fix typos", *edit); });
}

void FixInWorkspace(const CommandCall& call) {
  Session& session = call.session;
  const Reply& reply = call.reply;
  const engine::Correction correction{call.Word("word"), call.Word("replacement")};
  const std::string label = Concat("Change '", correction.wrong, "' to '", correction.right, "'");
  session.progress.BeginFor(reply, call.params, label);
  std::vector<engine::DocumentVersion> open;
  open.reserve(session.documents.size());
  for (auto& [name, document] : session.documents) open.push_back(document.Current());
  base::Task correct = [&session, reply, correction, label, open = std::move(open),
                        client = session.client, project = session.project,
                        snapshots = session.Searchable()] {
    const auto all = engine::CorrectEverywhere(*project, snapshots, open, correction, reply.stop());
    if (!all.ok()) return reply.Error(all.status());
    WorkspaceEdit edit(client);
    for (const auto& [document, fixes] : *all) edit.Add(document, fixes);
    ApplyEdit(session, reply, label, edit);
  };
  session.RunFor(reply, session.background, std::move(correct));
}

void CheckWorkspace(const CommandCall& call) { call.workspace.Check(call.params, call.reply); }

void ClearWorkspace(const CommandCall& call) {
  call.workspace.Clear();
  call.reply.Result({});
}

struct Command {
  std::string_view name;
  void (*run)(const CommandCall&);
};

constexpr std::array kCommands{
    Command{kAddWordCommand, AddWord},
    Command{kIgnoreLineCommand, IgnoreLine},
    Command{kAcceptInFileCommand, AcceptInFile},
    Command{"nearmiss.fixAll", FixAll},
    Command{kFixInWorkspaceCommand, FixInWorkspace},
    Command{"nearmiss.checkWorkspace", CheckWorkspace},
    Command{"nearmiss.clearWorkspace", ClearWorkspace},
};

JsonView FirstArgument(JsonView arguments) {
  if (arguments.IsNull()) return {};
  const std::vector<JsonView> items = arguments.Items();
  return items.empty() ? JsonView() : items.front();
}

}  // namespace

void AddCommands(Session& session, WorkspaceDiagnostics& workspace) {
  session.rpc.OnRequest("workspace/executeCommand", [&](JsonView params, const Reply& reply) {
    const std::string& name = params["command"].String();
    for (const Command& command : kCommands) {
      if (command.name != name) continue;
      return command.run({session, workspace, params, FirstArgument(params["arguments"]), reply});
    }
    throw RpcError(ErrorCode::kInvalidParams, Concat("unknown command '", name, "'"));
  });
}

base::Json CommandNames() {
  base::Json names = base::Json::Array();
  for (const Command& command : kCommands) names.Push(command.name);
  return names;
}

}  // namespace nearmiss::lsp

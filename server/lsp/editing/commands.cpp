#include "server/lsp/editing/commands.h"

#include <array>
#include <memory>
#include <optional>
#include <utility>

#include "core/text/lines.h"
#include "core/text/strings.h"
#include "server/engine/edits/quick_fixes.h"
#include "server/engine/words/dictionaries.h"
#include "server/lsp/diagnostics/workspace_diagnostics.h"
#include "server/lsp/editing/applying.h"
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
  [[nodiscard]] engine::DocumentVersion DocumentToEdit() const {
    engine::DocumentVersion current = document().Current();
    if (const std::string_view why = engine::WhyNoEdits(current); !why.empty())
      throw RpcError(ErrorCode::kRequestFailed, Concat("the file must stay: ", why));
    return current;
  }
  [[nodiscard]] const std::string& Word(std::string_view key) const {
    if (argument[key].String().empty() || CountLineEnds(argument[key].String()) > 0)
      argument[key].Reject("a word");
    return argument[key].String();
  }
};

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
    const CommandCall& call, const std::string& label,
    std::function<std::optional<spelling::Fix>(const engine::DocumentVersion&)> make) {
  Session& session = call.session;
  base::Task insert = [&session, reply = call.reply, client = session.client,
                       document = call.DocumentToEdit(), label, make = std::move(make)] {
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
  const auto reports = std::make_shared<std::vector<spelling::Report>>();
  base::Task fix = [&session, reply = call.reply, client = session.client, reports,
                    document = call.DocumentToEdit(), editor = EditorStateOf(session, call.reply)] {
    const engine::EditorPlan planned = engine::PlanSafeFixes(editor, document, *reports);
    ApplyEdit(session, reply, "Fix typos", WorkspaceEdit(client).Add(planned.plan));
  };
  session.Analyze(
      call.document(), call.reply.stop(),
      [reports](const engine::OpenDocument& checked) { *reports = checked.result().reports; },
      [&session, reply = call.reply, fix = std::move(fix)] {
        session.RunFor(reply, session.queries, fix);
      });
}

void FixWithTies(const CommandCall& call) {
  Session& session = call.session;
  const Reply& reply = call.reply;
  const engine::DocumentVersion document = call.DocumentToEdit();
  const spelling::Fix fix{
      SpanOf(*document.text, ReadRange(call.argument["range"]), session.client.encoding),
      call.Word("replacement")};
  if (fix.span.In(*document.text) != call.Word("word"))
    return reply.Error(ErrorCode::kRequestFailed, "the text has changed; try again");
  const std::string label = Concat("Change '", call.Word("word"), "' to '", fix.replacement, "'");
  session.progress.BeginFor(reply, call.params, label);
  base::Task correct = [&session, reply, document, fix, label, client = session.client,
                        editor = EditorStateOf(session, reply)] {
    const engine::EditorPlan planned =
        engine::PlanTiedFixes(editor, document, {&fix, 1}, engine::Thoroughness::kToApply);
    ApplyAndTell(session, reply, client, label, planned.plan);
  };
  session.RunFor(reply, session.background, std::move(correct));
}

void FixInWorkspace(const CommandCall& call) {
  Session& session = call.session;
  const Reply& reply = call.reply;
  const engine::Correction correction{call.Word("word"), call.Word("replacement")};
  const std::string label = Concat("Change '", correction.wrong, "' to '", correction.right, "'");
  session.progress.BeginFor(reply, call.params, label);
  base::Task correct = [&session, reply, correction, label, client = session.client,
                        editor = EditorStateOf(session, reply)] {
    ApplyAndTell(session, reply, client, label,
                 engine::PlanCorrectionEverywhere(editor, correction).plan);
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
    Command{kFixWithTiesCommand, FixWithTies},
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

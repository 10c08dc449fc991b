#include "server/lsp/editing/applying.h"

#include <functional>
#include <utility>

#include "core/text/strings.h"
#include "server/base/counted.h"

namespace nearmiss::lsp {
namespace {

// The rest would make a message too long to read. The log has more.
constexpr std::size_t kMostLeftInLog = 200;

base::Json CountsOf(std::size_t edits, std::size_t files) {
  return base::Json::Object({{"edits", edits}, {"files", files}});
}

// Calls `done` on the loop's thread, unless the request was cancelled or has failed. An edit that
// the user could decline may end as not applied.
void Send(Session& session, const Reply& reply, const std::string& label, const WorkspaceEdit& edit,
          std::function<void(bool is_applied)> done) {
  if (edit.edits() == 0) return session.loop.Post([done = std::move(done)] { done(true); });
  const auto on_response = [reply, done = std::move(done),
                            may_be_declined =
                                edit.needs_confirmation()](const absl::StatusOr<JsonView>& result) {
    if (!result.ok()) return reply.Error(result.status());
    const bool is_applied = (*result)["applied"].IsTrue();
    const JsonView reason = (*result)["failureReason"];
    if (is_applied || (may_be_declined && !reason.IsString())) return done(is_applied);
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

}  // namespace

engine::EditorState EditorStateOf(Session& session, const Reply& reply) {
  engine::EditorState editor{session.project, session.Searchable(), {}, reply.stop()};
  editor.open.reserve(session.documents.size());
  for (auto& [name, document] : session.documents) editor.open.push_back(document.Current());
  return editor;
}

void ApplyEdit(Session& session, const Reply& reply, const std::string& label,
               const WorkspaceEdit& edit) {
  Send(session, reply, label, edit,
       [reply, counts = CountsOf(edit.edits(), edit.files())](bool) { reply.Result(counts); });
}

void ApplyAndTell(Session& session, const Reply& reply, const ClientProfile& client,
                  const std::string& label, const engine::EditPlan& plan) {
  WorkspaceEdit edit(client, plan.files.size() > 1 ? label : "");
  edit.Add(plan);
  std::string message = edit.edits() == 0
                            ? "nothing was changed"
                            : Concat("changed ", base::PlacesInFiles(edit.edits(), edit.files()));
  std::size_t left = 0;
  std::string first_left;
  std::string log;
  for (const engine::Outcome& outcome : plan.outcomes) {
    if (outcome.why_left.empty() || ++left > kMostLeftInLog) continue;
    const std::string entry =
        Concat(outcome.text->input.path, ":", outcome.line, ": ", outcome.why_left);
    if (left == 1) first_left = entry;
    log += "\n" + entry;
  }
  if (left > 0) {
    const std::string listed = left > kMostLeftInLog ? Concat("the first ", kMostLeftInLog) : "all";
    message += Concat("; left ", base::Counted(left, "place"), ", ",
                      left > 1 ? listed + " listed in the log, such as " : "", first_left);
  }
  base::Json counts = CountsOf(edit.edits(), edit.files());
  counts.Set("left", left);
  Send(session, reply, label, edit,
       [&session, reply, label, message, log, left, counts](bool is_applied) {
         if (!is_applied) {
           session.rpc.Show(MessageType::kInfo, label + ": nothing was changed");
           return reply.Result(CountsOf(0, 0));
         }
         if (left > 0) session.rpc.Log(MessageType::kInfo, Concat(label, " has left:", log));
         session.rpc.Show(left > 0 ? MessageType::kWarning : MessageType::kInfo,
                          Concat(label, ": ", message));
         reply.Result(counts);
       });
}

}  // namespace nearmiss::lsp

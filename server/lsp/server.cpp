#include "server/lsp/server.h"

#include <utility>

#include "server/lsp/editing/code_actions.h"
#include "server/lsp/editing/commands.h"
#include "server/lsp/features/capabilities.h"
#include "server/lsp/features/completion.h"
#include "server/lsp/features/hover.h"
#include "server/lsp/features/search.h"
#include "server/lsp/features/status.h"
#include "server/lsp/features/sync.h"
#include "server/lsp/transport/process_watch.h"

namespace nearmiss::lsp {
namespace {

using std::chrono::milliseconds;

// How long work that is under way may take to finish. The second is the longer, because `exit` may
// follow `shutdown` without waiting for its answer.
constexpr milliseconds kShutdownGrace{1000};
constexpr milliseconds kExitGrace{1200};
// How long a client has to read the last messages.
constexpr milliseconds kFlushGrace{1000};
constexpr milliseconds kDrainInterval{2};

}  // namespace

Server::Server(EventLoop& loop, std::shared_ptr<Connection> connection)
    : connection_(std::move(connection)), session_(loop, *connection_) {
  Endpoint& rpc = session_.rpc;
  rpc.SetGate([this](const std::string& method) { Admit(method); });
  rpc.OnRequest("initialize",
                [this](JsonView params, const Reply& reply) { Initialize(params, reply); });
  rpc.OnNotification("initialized", [this](JsonView) {
    if (!std::exchange(is_ready_, true)) session_.events.ready.Raise();
  });
  rpc.OnRequest("shutdown", [this](JsonView, const Reply& reply) { Shutdown(reply); });
  rpc.OnNotification("exit", [this](JsonView) { Exit(); });

  AddSync(session_);
  AddCodeActions(session_);
  AddCommands(session_, workspace_diagnostics_);
  AddHover(session_);
  AddCompletion(session_);
  AddSearch(session_);
  AddStatus(session_);

  connection_->Start({
      .on_message = [&rpc](absl::StatusOr<std::string> body) { rpc.Receive(std::move(body)); },
      .on_end = [this] { Exit(); },
  });
}

Server::~Server() { session_.StopWorkers(); }

void Server::Admit(const std::string& method) const {
  if (method == "exit") return;
  if (was_shut_down_ || is_exiting_) {
    throw RpcError(ErrorCode::kInvalidRequest, "the server has been shut down");
  }
  if (method == "initialize" && is_initialized_) {
    throw RpcError(ErrorCode::kInvalidRequest, "the server has already been initialized");
  }
  if (method != "initialize" && !is_initialized_) {
    throw RpcError(ErrorCode::kServerNotInitialized, "the server has not been initialized");
  }
}

void Server::Initialize(JsonView params, const Reply& reply) {
  if (!params.IsObject()) params.Reject("an object");
  is_initialized_ = true;
  session_.client = ReadClientProfile(params["capabilities"]);
  OpenInitialFolders(session_, params);
  configuration_.Initialize(params["initializationOptions"]);
  if (const JsonView process = params["processId"]; process.IsInteger()) {
    WhenProcessEnds(session_.loop, process.Integer(), [this] { Exit(); });
  }
  reply.Result(base::Json::Object({
      {"capabilities", AnnounceCapabilities(session_)},
      {"serverInfo", base::Json::Object({{"name", "nearmiss"}, {"version", NEARMISS_VERSION}})},
  }));
}

void Server::Shutdown(const Reply& reply) {
  was_shut_down_ = true;
  Drain(/*spared=*/1, Clock::now() + kShutdownGrace, [reply] { reply.Result({}); });
}

void Server::Exit() {
  if (std::exchange(is_exiting_, true)) return;
  Drain(/*spared=*/0, Clock::now() + kExitGrace, [this] {
    const base::Task stop = [&loop = session_.loop] { loop.Stop(); };
    session_.loop.After(kFlushGrace, stop);
    connection_->Flush(stop);
  });
}

void Server::Drain(std::size_t spared, Clock::time_point deadline, const base::Task& done) {
  const bool is_busy = session_.rpc.pending_count() > spared || session_.IsBusy();
  if (is_busy && Clock::now() < deadline) {
    return session_.loop.After(kDrainInterval, [=, this] { Drain(spared, deadline, done); });
  }
  session_.rpc.CancelPending(spared);
  EndSession();
  done();
}

void Server::EndSession() {
  session_.events.ending.Raise();
  session_.documents.clear();
  session_.folders.RemoveAll();
}

}  // namespace nearmiss::lsp

#include "server/lsp/serve.h"

#include <csignal>
#include <cstdlib>
#include <thread>
#include <utility>

#include "absl/synchronization/notification.h"
#include "server/lsp/server.h"
#include "server/lsp/transport/process_watch.h"

namespace nearmiss::lsp {
namespace {

// Ends the process if the workers are slow to stop. Nothing is saved at exit, so nothing is lost.
void DestroyOrExit(std::optional<Server>& server, int status) {
  absl::Notification destroyed;
  const std::jthread watchdog([&] {
    if (!destroyed.WaitForNotificationWithTimeout(absl::Milliseconds(400))) std::_Exit(status);
  });
  server.reset();
  destroyed.Notify();
}

}  // namespace

absl::StatusOr<int> Serve(const ServeOptions& options) {
  std::signal(SIGPIPE, SIG_IGN);
  EventLoop loop;
  std::optional<Server> server;
  const auto start = [&](std::shared_ptr<Connection> connection) {
    server.emplace(loop, std::move(connection));
  };
  if (options.client_process) {
    WhenProcessEnds(loop, *options.client_process, [&] { server ? server->Exit() : loop.Stop(); });
  }
  if (options.port) {
    const absl::StatusOr<std::uint16_t> port = ListenOnLoopback(loop, *options.port, start);
    if (!port.ok()) return port.status();
    options.on_listening(*port);
  } else {
    absl::StatusOr<std::shared_ptr<Connection>> connection = ConnectStandardStreams(loop);
    if (!connection.ok()) return connection.status();
    start(*std::move(connection));
  }
  loop.Run();
  const int status = server ? server->exit_status() : 1;
  DestroyOrExit(server, status);
  return status;
}

}  // namespace nearmiss::lsp

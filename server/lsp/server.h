#pragma once
#include <chrono>
#include <cstddef>
#include <memory>

#include "server/lsp/diagnostics/document_diagnostics.h"
#include "server/lsp/diagnostics/workspace_diagnostics.h"
#include "server/lsp/features/configuration.h"
#include "server/lsp/state/session.h"

namespace nearmiss::lsp {

// Serves one client from `initialize` to `exit`, and then stops the loop.
class Server {
 public:
  Server(EventLoop& loop, std::shared_ptr<Connection> connection);
  ~Server();

  // Gives the work under way a moment to finish, and then stops the loop.
  void Exit();

  // 0 after `shutdown`, else 1.
  [[nodiscard]] int exit_status() const { return was_shut_down_ ? 0 : 1; }

 private:
  using Clock = std::chrono::steady_clock;

  void Admit(const std::string& method) const;
  void Initialize(JsonView params, const Reply& reply);
  void Shutdown(const Reply& reply);

  // Calls `done` when all requests but the newest `spared` have been answered and the workers are
  // idle. At the deadline it cancels what is left.
  void Drain(std::size_t spared, Clock::time_point deadline, const base::Task& done);
  void EndSession();

  std::shared_ptr<Connection> connection_;
  Session session_;
  Configuration configuration_{session_};
  WorkspaceDiagnostics workspace_diagnostics_{session_};
  DocumentDiagnostics document_diagnostics_{session_};

  bool is_initialized_ = false;
  bool is_ready_ = false;
  bool was_shut_down_ = false;
  bool is_exiting_ = false;
};

}  // namespace nearmiss::lsp

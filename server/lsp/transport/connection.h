#pragma once
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "server/lsp/transport/event_loop.h"

namespace nearmiss::lsp {

// While more than this waits for the client to read it, no further message is taken from the
// client.
inline constexpr std::size_t kMaxUnsentBytes = std::size_t{32} << 20;

// Messages to and from one client. Use it on the loop's thread only; no call blocks.
class Connection {
 public:
  struct Listener {
    // A message's body, or what was wrong with its header.
    std::function<void(absl::StatusOr<std::string>)> on_message;
    // The input has ended, or the output is broken. Called at most once.
    base::Task on_end;
  };

  virtual ~Connection() = default;

  virtual void Start(Listener listener) = 0;
  // Holds back, or lets through, the messages that have not been delivered yet.
  virtual void SetPaused(bool is_paused) = 0;

  // A message with a `topic` takes the place of an unsent one with the same topic.
  virtual void Send(std::string body, std::string topic) = 0;
  // Calls `done` once all has been written, or never can be.
  virtual void Flush(base::Task done) = 0;
};

// Standard input and output, which may be pipes, sockets, terminals or plain files.
absl::StatusOr<std::shared_ptr<Connection>> ConnectStandardStreams(EventLoop& loop);

// Listens on 127.0.0.1 and returns the port, a free one for 0. The first connection to send a
// well-framed message goes to `on_client`; all others are dropped.
absl::StatusOr<std::uint16_t> ListenOnLoopback(
    EventLoop& loop, std::uint16_t port,
    std::function<void(std::shared_ptr<Connection>)> on_client);

}  // namespace nearmiss::lsp

#pragma once
#include <cstdint>
#include <functional>
#include <map>
#include <stop_token>
#include <string>
#include <string_view>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "server/lsp/protocol/errors.h"
#include "server/lsp/protocol/json_view.h"
#include "server/lsp/transport/connection.h"
#include "server/lsp/transport/event_loop.h"

namespace nearmiss::lsp {

class Endpoint;

// The way to answer one request, from any thread. Copies share it, and only the first answer
// counts.
class Reply {
 public:
  void Result(base::Json result) const;
  void Error(ErrorCode code, std::string_view message) const;
  void Error(const absl::Status& status) const;
  // Answers with RequestCancelled.
  void Cancel() const;

  // Runs `work` unless the request has been answered, and answers with any exception from it.
  void Attempt(const std::function<void()>& work) const;

  // Stopped once the request has been answered or cancelled.
  [[nodiscard]] const std::stop_token& stop() const { return stop_; }

 private:
  friend class Endpoint;

  Reply(Endpoint& endpoint, std::uint64_t serial, std::stop_token stop)
      : endpoint_(&endpoint), serial_(serial), stop_(std::move(stop)) {}
  void Send(std::string_view key, base::Json value) const;

  Endpoint* endpoint_;
  std::uint64_t serial_;
  std::stop_token stop_;
};

enum class MessageType { kError = 1, kWarning, kInfo, kLog };

// One side of a JSON-RPC conversation. It belongs to the loop's thread, where handlers run too.
class Endpoint {
 public:
  using RequestHandler = std::function<void(JsonView params, const Reply&)>;
  using NotificationHandler = std::function<void(JsonView params)>;
  using ResponseHandler = std::function<void(const absl::StatusOr<JsonView>& result)>;
  // Sees each method before its handler does, and throws an RpcError to turn it away.
  using Gate = std::function<void(const std::string& method)>;

  Endpoint(EventLoop& loop, Connection& connection) : loop_(loop), connection_(connection) {}

  void SetGate(Gate gate) { gate_ = std::move(gate); }
  void OnRequest(const std::string& method, RequestHandler handler);
  void OnNotification(const std::string& method, NotificationHandler handler);

  // Takes what the connection delivers.
  void Receive(absl::StatusOr<std::string> body);

  // A notification with a `topic` takes the place of an unsent one with the same topic.
  void Notify(std::string_view method, base::Json params, std::string topic = {});
  void Call(std::string_view method, base::Json params, ResponseHandler on_response = nullptr);
  // Log writes to the client's log, and Show displays the message to the user.
  void Log(MessageType type, std::string_view message);
  void Show(MessageType type, std::string_view message);

  // Of the client's requests that still wait for their answer.
  [[nodiscard]] std::size_t pending_count() const { return pending_.size(); }
  // Cancels all but the newest `spared`.
  void CancelPending(std::size_t spared);

 private:
  friend class Reply;

  struct Pending {
    base::Json id;
    Reply reply;
    std::stop_source stop;
  };

  void HandleRequest(const std::string& method, JsonView message);
  void HandleNotification(const std::string& method, JsonView params);
  void HandleResponse(JsonView message);
  void HandleCancel(JsonView id);
  void Answer(std::uint64_t serial, std::string_view key, const base::Json& value);
  void Respond(const base::Json& id, std::string_view key, const base::Json& value);

  EventLoop& loop_;
  Connection& connection_;
  Gate gate_ = [](const std::string&) {};
  absl::flat_hash_map<std::string, RequestHandler> request_handlers_;
  absl::flat_hash_map<std::string, NotificationHandler> notification_handlers_;

  // By a number of our own, because a client may use an id twice.
  std::map<std::uint64_t, Pending> pending_;
  absl::flat_hash_map<std::string, std::uint64_t> serial_by_id_;
  std::uint64_t last_serial_ = 0;

  absl::flat_hash_map<std::int64_t, ResponseHandler> calls_;
  std::int64_t last_call_ = 0;
};

}  // namespace nearmiss::lsp

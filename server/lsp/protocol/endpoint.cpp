#include "server/lsp/protocol/endpoint.h"

#include <utility>

#include "core/text/strings.h"

namespace nearmiss::lsp {
namespace {

base::Json ErrorJson(ErrorCode code, std::string_view message) {
  return base::Json::Object({{"code", static_cast<int>(code)}, {"message", message}});
}

base::Json MessageJson(MessageType type, std::string_view message) {
  return base::Json::Object({{"type", static_cast<int>(type)}, {"message", message}});
}

bool IsId(JsonView id) { return id.IsString() || id.IsInteger(); }

// What keeps a message from being a request or a notification; empty if nothing does.
std::string_view FaultOf(JsonView message) {
  if (!message.IsObject()) return "a message must be an object";
  if (!message["jsonrpc"].IsString() || message["jsonrpc"].String() != "2.0") {
    return "'jsonrpc' must be \"2.0\"";
  }
  if (!message["method"].IsString()) return "'method' must be a string";
  if (message["id"].Exists() && !IsId(message["id"])) return "'id' must be an integer or a string";
  return {};
}

}  // namespace

void Reply::Send(std::string_view key, base::Json value) const {
  endpoint_->loop_.Dispatch([endpoint = endpoint_, serial = serial_, key,
                             value = std::move(value)] { endpoint->Answer(serial, key, value); });
}

void Reply::Result(base::Json result) const { Send("result", std::move(result)); }

void Reply::Error(ErrorCode code, std::string_view message) const {
  Send("error", ErrorJson(code, message));
}

void Reply::Error(const absl::Status& status) const {
  if (absl::IsCancelled(status)) return Cancel();
  Error(absl::IsInvalidArgument(status) ? ErrorCode::kInvalidParams : ErrorCode::kRequestFailed,
        StdView(status.message()));
}

void Reply::Cancel() const { Error(ErrorCode::kRequestCancelled, "the request was cancelled"); }

void Reply::Attempt(const std::function<void()>& work) const {
  if (stop_.stop_requested()) return;
  try {
    work();
  } catch (const RpcError& error) {
    Error(error.code(), error.what());
  } catch (const std::exception& error) {
    Error(ErrorCode::kInternalError, error.what());
  }
}

void Endpoint::OnRequest(const std::string& method, RequestHandler handler) {
  request_handlers_[method] = std::move(handler);
}

void Endpoint::OnNotification(const std::string& method, NotificationHandler handler) {
  notification_handlers_[method] = std::move(handler);
}

void Endpoint::Receive(absl::StatusOr<std::string> body) {
  const absl::StatusOr<ParsedJson> parsed =
      body.ok() ? ParsedJson::Parse(*std::move(body)) : body.status();
  if (!parsed.ok()) {
    return Respond({}, "error",
                   ErrorJson(ErrorCode::kParseError, StdView(parsed.status().message())));
  }
  const JsonView message = parsed->root();
  const JsonView id = message["id"];
  if (!message["method"].Exists() && (message["result"].Exists() || message["error"].Exists())) {
    return HandleResponse(message);
  }
  // A client written in Lua cannot put null in a table, so its null results arrive as nothing.
  if (!message["method"].Exists() && id.IsInteger() && calls_.contains(id.Integer())) {
    return HandleResponse(message);
  }
  if (const std::string_view fault = FaultOf(message); !fault.empty()) {
    return Respond(IsId(id) ? id.Copy() : base::Json(), "error",
                   ErrorJson(ErrorCode::kInvalidRequest, fault));
  }
  const std::string& method = message["method"].String();
  id.Exists() ? HandleRequest(method, message) : HandleNotification(method, message["params"]);
}

void Endpoint::HandleRequest(const std::string& method, JsonView message) {
  const std::stop_source stop;
  const Reply reply(*this, ++last_serial_, stop.get_token());
  const base::Json id = message["id"].Copy();
  pending_.emplace(last_serial_, Pending{id, reply, stop});
  serial_by_id_[id.text()] = last_serial_;
  reply.Attempt([&] {
    gate_(method);
    const auto handler = request_handlers_.find(method);
    if (handler == request_handlers_.end()) {
      throw RpcError(ErrorCode::kMethodNotFound, Concat("unknown method '", method, "'"));
    }
    handler->second(message["params"], reply);
  });
}

void Endpoint::HandleNotification(const std::string& method, JsonView params) {
  if (method == "$/cancelRequest") return HandleCancel(params["id"]);
  const auto handler = notification_handlers_.find(method);
  if (handler == notification_handlers_.end()) return;
  try {
    gate_(method);
  } catch (const RpcError&) {
    return;  // Outside a session the protocol drops notifications without a word.
  }
  try {
    handler->second(params);
  } catch (const std::exception& error) {
    Log(MessageType::kError, Concat(method, ": ", error.what()));
  }
}

void Endpoint::HandleResponse(JsonView message) {
  if (!message["id"].IsInteger()) return;
  const auto call = calls_.extract(message["id"].Integer());
  if (!call || !call.mapped()) return;
  if (message["error"].IsNull()) return call.mapped()(message["result"]);
  const JsonView reason = message["error"]["message"];
  call.mapped()(absl::UnknownError(reason.IsString() ? reason.String() : "no reason was given"));
}

void Endpoint::HandleCancel(JsonView id) {
  const auto serial = serial_by_id_.find(id.Copy().text());
  if (serial != serial_by_id_.end()) pending_.at(serial->second).reply.Cancel();
}

void Endpoint::CancelPending(std::size_t spared) {
  while (pending_.size() > spared) pending_.begin()->second.reply.Cancel();
}

void Endpoint::Answer(std::uint64_t serial, std::string_view key, const base::Json& value) {
  const auto request = pending_.extract(serial);
  if (!request) return;
  serial_by_id_.erase(request.mapped().id.text());
  request.mapped().stop.request_stop();
  Respond(request.mapped().id, key, value);
}

void Endpoint::Respond(const base::Json& id, std::string_view key, const base::Json& value) {
  base::Json message = base::Json::Object({{"jsonrpc", "2.0"}, {"id", id}});
  message.Set(key, value);
  connection_.Send(std::move(message).text(), {});
}

void Endpoint::Notify(std::string_view method, base::Json params, std::string topic) {
  connection_.Send(
      base::Json::Object({{"jsonrpc", "2.0"}, {"method", method}, {"params", std::move(params)}})
          .text(),
      std::move(topic));
}

void Endpoint::Call(std::string_view method, base::Json params, ResponseHandler on_response) {
  calls_[++last_call_] = std::move(on_response);
  connection_.Send(base::Json::Object({{"jsonrpc", "2.0"},
                                       {"id", last_call_},
                                       {"method", method},
                                       {"params", std::move(params)}})
                       .text(),
                   {});
}

void Endpoint::Log(MessageType type, std::string_view message) {
  Notify("window/logMessage", MessageJson(type, message));
}

void Endpoint::Show(MessageType type, std::string_view message) {
  Notify("window/showMessage", MessageJson(type, message));
}

}  // namespace nearmiss::lsp

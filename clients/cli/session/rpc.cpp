#include "clients/cli/session/rpc.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "absl/strings/str_format.h"
#include "clients/cli/transport/errors.h"
#include "clients/cli/transport/frames.h"
#include "core/text/strings.h"

namespace nearmiss::client {
namespace {

constexpr std::size_t kMaxKeptMessages = 10000;
constexpr int kMethodNotFound = -32601;

void Keep(Json message, std::list<Json>& messages) {
  if (messages.size() == kMaxKeptMessages) messages.pop_front();
  messages.push_back(std::move(message));
}

Json CallOf(const std::string& method, Json params) {
  Json call = {{"method", method}};
  if (!params.is_null()) call["params"] = std::move(params);
  return call;
}

Json ResultOf(Json response) {
  if (!response["error"].is_null()) throw ErrorResponse(response["error"]);
  return std::move(response["result"]);
}

}  // namespace

ErrorResponse::ErrorResponse(const Json& error)
    : std::runtime_error(
          Concat("error ", Dump(At(error, "/code")), ": ", error.value("message", std::string()))),
      code_(error.value("code", 0)) {}

Rpc::Rpc(const Config& config, Latencies& latencies, Handler handler)
    : config_(config),
      latencies_(latencies),
      handler_(std::move(handler)),
      connection_(config.address, config.trace, Deadline()) {}

Rpc::~Rpc() = default;

Clock::time_point Rpc::Deadline() const {
  const std::chrono::duration<double> timeout(config_.timeout_seconds);
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(timeout);
}

Json Rpc::Request(const std::string& method, Json params) {
  const int id = Post(method, std::move(params));
  Await(Concat("the response to ", method), [&] { return !unanswered_.contains(id); });
  Json response = std::move(responses_.back());
  responses_.pop_back();
  return ResultOf(std::move(response));
}

void Rpc::Notify(const std::string& method, Json params) {
  Send(CallOf(method, std::move(params)));
}

int Rpc::Post(const std::string& method, Json params) {
  Json call = CallOf(method, std::move(params));
  call["id"] = ++last_id_;
  unanswered_[last_id_] = {method, Clock::now()};
  Send(std::move(call));
  return last_id_;
}

Json Rpc::NextResponse() {
  Await("a response", [&] { return !responses_.empty(); });
  Json response = std::move(responses_.front());
  responses_.pop_front();
  return ResultOf(std::move(response));
}

void Rpc::Send(Json message) {
  message["jsonrpc"] = "2.0";
  SendBytes(Framed(Dump(message)));
}

void Rpc::SendBytes(std::string_view bytes) {
  const std::size_t header_end = bytes.find("\r\n\r\n");
  Trace("-->", header_end == std::string_view::npos ? bytes : bytes.substr(header_end + 4));
  if (!connection_.Write(bytes, Deadline())) TimeOut("the server to read its input");
}

Json Rpc::TakeCall(const std::string& method, const std::optional<Json>& pattern) {
  const auto is_wanted = [&](const Json& call) {
    return call["method"] == method && (!pattern || Matches(call["params"], *pattern));
  };
  auto found = std::find_if(calls_.begin(), calls_.end(), is_wanted);
  if (found == calls_.end()) {
    Await(pattern ? Concat(method, " ", Dump(*pattern)) : method,
          [&] { return !calls_.empty() && is_wanted(calls_.back()); });
    found = std::prev(calls_.end());
  }
  Json params = std::move((*found)["params"]);
  calls_.erase(found);
  return params;
}

void Rpc::Await(std::string_view what, absl::FunctionRef<bool()> is_done) {
  if (!TryAwait(what, is_done, Deadline())) TimeOut(what);
}

bool Rpc::TryAwait(std::string_view what, absl::FunctionRef<bool()> is_done,
                   Clock::time_point deadline) {
  while (!is_done()) {
    if (const std::optional<std::string> body = connection_.Receive(deadline)) {
      Dispatch(*body);
    } else if (connection_.is_closed()) {
      Fail(Concat("the server closed the connection during the wait for ", what));
    } else {
      return false;
    }
  }
  return true;
}

void Rpc::Listen(Clock::duration duration) {
  TryAwait("its messages", [] { return false; }, Clock::now() + duration);
}

Ending Rpc::AwaitEnd() {
  const Clock::time_point deadline = Deadline();
  while (const std::optional<std::string> body = connection_.Receive(deadline)) Dispatch(*body);
  const std::optional<Ending> ending = connection_.WaitForEnd(deadline);
  if (!ending) TimeOut("the server to end");
  return *ending;
}

void Rpc::TimeOut(std::string_view what) {
  Fail(Concat("timed out after ", config_.timeout_seconds, " s waiting for ", what));
}

void Rpc::Trace(std::string_view arrow, std::string_view text) const {
  if (!config_.trace) return;
  Log(Concat(absl::StrFormat("%9.2f ms ", MillisecondsSince(started_)), arrow, " ", text));
}

void Rpc::Dispatch(const std::string& body) {
  Trace("<--", body);
  try {
    Json message = ParseJson(body);
    if (message.contains("method")) return Answer(std::move(message));
    if (message.contains("id")) return TakeResponse(std::move(message));
  } catch (const CommandError& error) {
    Fail(Concat("the server sent ", error.what()));
  } catch (const Json::exception& error) {
    Fail(Concat("the server sent a malformed message (", error.what(), "): ", Excerpt(body)));
  }
  Fail(Concat("the server sent a message with neither method nor id: ", Excerpt(body)));
}

void Rpc::TakeResponse(Json response) {
  if (response["id"].is_number_integer()) {
    if (const auto posted = unanswered_.extract(response["id"].get<int>())) {
      latencies_.Add(posted.mapped().method, posted.mapped().time);
    }
  }
  Keep(std::move(response), responses_);
}

void Rpc::Answer(Json call) {
  const std::string method = call["method"];
  std::optional<Json> result = handler_(method, call["params"]);
  if (call.contains("id") && result) {
    Send({{"id", call["id"]}, {"result", std::move(*result)}});
  } else if (call.contains("id")) {
    const Json error = {{"code", kMethodNotFound}, {"message", "unknown method " + method}};
    Send({{"id", call["id"]}, {"error", error}});
  }
  Keep(std::move(call), calls_);
}

}  // namespace nearmiss::client

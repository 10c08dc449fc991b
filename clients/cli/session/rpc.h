#pragma once
#include <functional>
#include <list>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "clients/cli/session/config.h"
#include "clients/cli/session/json.h"
#include "clients/cli/session/latencies.h"
#include "clients/cli/transport/connection.h"

namespace nearmiss::client {

// The server answered a request with an error.
class ErrorResponse : public std::runtime_error {
 public:
  explicit ErrorResponse(const Json& error);

  [[nodiscard]] int code() const { return code_; }

 private:
  int code_;
};

// JSON-RPC with one server. Messages from it are handled only during a call that waits. Such a call
// throws ServerFault if the server ends, or if the configured time passes.
class Rpc {
 public:
  // Takes a notification or request from the server. Returns nothing for an unknown request.
  using Handler = std::function<std::optional<Json>(const std::string& method, const Json& params)>;

  Rpc(const Config& config, Latencies& latencies, Handler handler);
  ~Rpc();

  // Null parameters are left out. Request and NextResponse throw ErrorResponse.
  Json Request(const std::string& method, Json params);
  void Notify(const std::string& method, Json params);
  // Sends a request whose response is left for NextResponse, and returns its id.
  int Post(const std::string& method, Json params);
  Json NextResponse();
  void SendBytes(std::string_view bytes);

  // Takes the oldest call from the server whose parameters match, and returns them.
  Json TakeCall(const std::string& method, const std::optional<Json>& pattern);

  // `what` completes "waiting for …" in the report of a fault.
  void Await(std::string_view what, absl::FunctionRef<bool()> is_done);
  // Like Await, but returns false at the deadline.
  bool TryAwait(std::string_view what, absl::FunctionRef<bool()> is_done,
                Clock::time_point deadline);
  // Handles what arrives in that time.
  void Listen(Clock::duration duration);
  Ending AwaitEnd();

  // When a wait that starts now runs out.
  [[nodiscard]] Clock::time_point Deadline() const;
  [[noreturn]] void Fail(std::string_view problem) { connection_.Fail(problem); }

 private:
  struct Posted {
    std::string method;
    Clock::time_point time;
  };

  void Send(Json message);
  void Trace(std::string_view arrow, std::string_view text) const;
  void Dispatch(const std::string& body);
  void TakeResponse(Json response);
  void Answer(Json call);
  [[noreturn]] void TimeOut(std::string_view what);

  const Config& config_;
  Latencies& latencies_;
  Handler handler_;
  Connection connection_;
  Clock::time_point started_ = Clock::now();
  int last_id_ = 0;
  std::map<int, Posted> unanswered_;
  std::list<Json> responses_;
  std::list<Json> calls_;
};

}  // namespace nearmiss::client

#include "clients/cli/script/state.h"

#include <nlohmann/json.hpp>

#include "clients/cli/transport/errors.h"

namespace nearmiss::client {
namespace {

void RequestExit(Rpc& rpc) {
  try {
    rpc.Request("shutdown", nullptr);
  } catch (const ErrorResponse&) {  // NOLINT(bugprone-empty-catch): a script has sent its own.
  }
  rpc.Notify("exit", nullptr);
}

}  // namespace

State::State(Config initial) : config(std::move(initial)) {}

State::~State() = default;

Editor& State::Started() {
  return editor_ ? *editor_ : editor_.emplace(config, answers, latencies);
}

Editor& State::editor() {
  if (!editor_) Started().Initialize(Json::object());
  return *editor_;
}

Ending State::AwaitEnd() {
  const Ending ending = rpc().AwaitEnd();
  Kill();
  return ending;
}

Ending State::ShutDown() {
  RequestExit(rpc());
  return AwaitEnd();
}

void State::Finish() {
  if (editor_ && editor_->is_initialized()) {
    RequestExit(rpc());
    // Servers disagree about the status after `exit`, but none means to crash.
    if (rpc().AwaitEnd().signal != 0) rpc().Fail("the server crashed while shutting down");
  }
  Kill();
}

void CheckTimeout(double seconds) {
  constexpr double kDay = 24 * 60 * 60;
  if (seconds > 0 && seconds <= kDay) return;
  throw CommandError("a time-out must be above 0 and at most 86400 seconds");
}

}  // namespace nearmiss::client

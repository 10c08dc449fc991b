#include <nlohmann/json.hpp>

#include "absl/strings/numbers.h"
#include "clients/cli/script/commands.h"
#include "clients/cli/transport/errors.h"
#include "clients/cli/transport/frames.h"
#include "core/text/strings.h"

namespace nearmiss::client {
namespace {

// The JSON that may follow a METHOD.
Json ParamsOf(Arguments arguments) { return arguments.size() > 1 ? arguments[1].AsJson() : Json(); }

Outcome Initialize(State& state, Arguments arguments) {
  const Json patch = arguments.empty() ? Json::object() : arguments[0].AsJson();
  return JsonOutcome(state.Started().Initialize(patch));
}

Outcome Start(State& state, Arguments /*arguments*/) {
  state.Started();
  return {};
}

Outcome Request(State& state, Arguments arguments) {
  Json params = ParamsOf(arguments);
  return JsonOutcome(state.rpc().Request(arguments[0].text, std::move(params)));
}

Outcome Notify(State& state, Arguments arguments) {
  state.rpc().Notify(arguments[0].text, ParamsOf(arguments));
  return {};
}

Outcome Post(State& state, Arguments arguments) {
  state.posted_id = state.rpc().Post(arguments[0].text, ParamsOf(arguments));
  return Outcome(Json{{"id", *state.posted_id}});
}

Outcome Cancel(State& state, Arguments /*arguments*/) {
  if (!state.posted_id) throw CommandError("no request has been posted");
  state.rpc().Notify("$/cancelRequest", {{"id", *state.posted_id}});
  return {};
}

Outcome Response(State& state, Arguments /*arguments*/) {
  return JsonOutcome(state.rpc().NextResponse());
}

Outcome Wait(State& state, Arguments arguments) {
  std::optional<Json> pattern;
  if (arguments.size() > 1) pattern = arguments[1].AsJson();
  return JsonOutcome(state.rpc().TakeCall(arguments[0].text, pattern));
}

Outcome SetAnswer(State& state, Arguments arguments) {
  state.answers[arguments[0].text] = Dump(ParamsOf(arguments));
  return {};
}

Outcome Send(State& state, Arguments arguments) {
  state.rpc().SendBytes(Framed(arguments[0].text));
  return {};
}

Outcome Raw(State& state, Arguments arguments) {
  state.rpc().SendBytes(arguments[0].text);
  return {};
}

Outcome Idle(State& state, Arguments /*arguments*/) {
  Editor& editor = state.editor();
  editor.rpc().Await("the server's work to end", [&] { return editor.is_idle(); });
  return {};
}

Outcome ShutDown(State& state, Arguments /*arguments*/) {
  return JsonOutcome(state.ShutDown().status);
}

Outcome Ended(State& state, Arguments /*arguments*/) {
  return JsonOutcome(state.AwaitEnd().status);
}

Outcome Latency(State& state, Arguments /*arguments*/) {
  Outcome outcome(state.latencies.Summary());
  outcome.lines = state.latencies.Table();
  return outcome;
}

Outcome Timeout(State& state, Arguments arguments) {
  double seconds = 0;
  if (!absl::SimpleAtod(arguments[0].text, &seconds)) {
    throw CommandError(Concat("'", arguments[0].text, "' is not a number"));
  }
  CheckTimeout(seconds);
  state.config.timeout_seconds = seconds;
  return {};
}

constexpr Command kProtocolCommands[] = {
    {"initialize [JSON]", "do the handshake, with changed parameters", Initialize},
    {"start", "start the server with no handshake", Start},
    {"request METHOD [JSON]", "send a request and show its result", Request},
    {"notify METHOD [JSON]", "send a notification", Notify},
    {"post METHOD [JSON]", "send a request without waiting", Post},
    {"cancel", "cancel the last request posted", Cancel},
    {"response", "wait for the response to a post, send or raw", Response},
    {"wait METHOD [PATTERN]", "take a notification or request from the server", Wait},
    {"answer METHOD JSON", "set the result for the server's requests", SetAnswer},
    {"send TEXT", "send any text as a message's body", Send},
    {"raw TEXT", "send bytes with no header", Raw},
    {"idle", "wait until no progress is open", Idle},
    {"shutdown", "end the server and show its exit status", ShutDown},
    {"ended", "wait for the server to end by itself", Ended},
    {"latency", "show the percentiles so far", Latency},
    {"timeout SECONDS", "change the time-out", Timeout},
};

}  // namespace

std::span<const Command> ProtocolCommands() { return kProtocolCommands; }

}  // namespace nearmiss::client

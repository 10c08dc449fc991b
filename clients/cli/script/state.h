#pragma once
#include <optional>
#include <vector>

#include "clients/cli/session/config.h"
#include "clients/cli/session/editor.h"
#include "clients/cli/session/json.h"
#include "clients/cli/session/latencies.h"

namespace nearmiss::client {

// What lasts from one command to the next.
class State {
 public:
  explicit State(Config initial);
  ~State();

  // Both return the running server's editor, and start a server if none runs. editor() also sends
  // it `initialize`; Started() does not.
  Editor& Started();
  Editor& editor();
  Rpc& rpc() { return editor().rpc(); }

  // Each waits for the server to end and returns how it did.
  Ending AwaitEnd();
  Ending ShutDown();
  // Shuts down a server that is initialized. Throws ServerFault if it crashes on the way.
  void Finish();
  void Kill() { editor_.reset(); }

  Config config;
  Answers answers;
  Latencies latencies;
  std::vector<Json> actions;  // The last list, for `apply`.
  std::optional<int> posted_id;

 private:
  std::optional<Editor> editor_;
};

// Throws CommandError unless `seconds` is a usable time-out.
void CheckTimeout(double seconds);

}  // namespace nearmiss::client

#pragma once
#include <cstddef>
#include <map>
#include <optional>
#include <stop_token>
#include <string>

#include "server/lsp/protocol/client_profile.h"
#include "server/lsp/protocol/endpoint.h"

namespace nearmiss::lsp {

// Shows long work in the client, if it can show any. For the loop's thread.
class ProgressBoard {
 public:
  // Using one after its work has ended does nothing.
  using Id = std::size_t;

  ProgressBoard(Endpoint& rpc, const ClientProfile& client);

  Id Begin(std::string title);
  // Ends with the request, which the user can cancel from it. Uses the token in `params`, if any.
  Id BeginFor(const Reply& reply, JsonView params, std::string title);

  void Report(Id id, std::size_t files_done, std::size_t files_total);
  void End(Id id);

 private:
  struct Work {
    std::string title;
    base::Json token;
    std::optional<Reply> request;
    std::optional<std::stop_callback<base::Task>> on_answered;
    std::size_t percentage = 0;
    bool is_shown = false;  // The client must accept a token of ours before it is used.
    bool has_ended = false;
  };

  Id Add(std::string title, JsonView given_token, std::optional<Reply> request);
  void Show(Id id);
  void Send(const Work& work, base::Json value);
  void Cancel(JsonView token);

  Endpoint& rpc_;
  const ClientProfile& client_;
  std::map<Id, Work> work_;
  Id last_id_ = 0;
};

}  // namespace nearmiss::lsp

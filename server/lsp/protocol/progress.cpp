#include "server/lsp/protocol/progress.h"

#include <algorithm>
#include <utility>

#include "core/text/strings.h"

namespace nearmiss::lsp {

ProgressBoard::ProgressBoard(Endpoint& rpc, const ClientProfile& client)
    : rpc_(rpc), client_(client) {
  rpc_.OnNotification("window/workDoneProgress/cancel",
                      [this](JsonView params) { Cancel(params["token"]); });
}

ProgressBoard::Id ProgressBoard::Begin(std::string title) {
  return Add(std::move(title), {}, std::nullopt);
}

ProgressBoard::Id ProgressBoard::BeginFor(const Reply& reply, JsonView params, std::string title) {
  const Id id = Add(std::move(title), params["workDoneToken"], reply);
  if (const auto work = work_.find(id); work != work_.end()) {
    work->second.on_answered.emplace(reply.stop(), [this, id] { End(id); });
  }
  return id;
}

ProgressBoard::Id ProgressBoard::Add(std::string title, JsonView given_token,
                                     std::optional<Reply> request) {
  const Id id = ++last_id_;
  const bool has_token = given_token.IsString() || given_token.IsInteger();
  if (!has_token && !client_.shows_progress) return id;
  Work& work = work_[id];
  work.title = std::move(title);
  work.token = has_token ? given_token.Copy() : base::Json(Concat("nearmiss/", id));
  work.request = std::move(request);
  if (has_token) {
    Show(id);
  } else {
    rpc_.Call("window/workDoneProgress/create", base::Json::Object({{"token", work.token}}),
              [this, id](const absl::StatusOr<JsonView>& result) {
                if (result.ok()) return Show(id);
                work_.erase(id);
              });
  }
  return id;
}

void ProgressBoard::Show(Id id) {
  Work& work = work_.at(id);
  work.is_shown = true;
  Send(work, base::Json::Object({{"kind", "begin"},
                                 {"title", work.title},
                                 {"cancellable", work.request.has_value()},
                                 {"percentage", 0}}));
  if (work.has_ended) End(id);
}

void ProgressBoard::Report(Id id, std::size_t files_done, std::size_t files_total) {
  const auto found = work_.find(id);
  if (found == work_.end() || !found->second.is_shown || files_total == 0) return;
  Work& work = found->second;
  const std::size_t percentage = 100 * std::min(files_done, files_total) / files_total;
  if (percentage <= work.percentage) return;
  work.percentage = percentage;
  Send(work, base::Json::Object({{"kind", "report"},
                                 {"message", Concat(files_done, "/", files_total, " files")},
                                 {"percentage", percentage}}));
}

void ProgressBoard::End(Id id) {
  const auto found = work_.find(id);
  if (found == work_.end()) return;
  found->second.has_ended = true;
  if (!found->second.is_shown) return;
  Send(found->second, base::Json::Object({{"kind", "end"}}));
  work_.erase(found);
}

void ProgressBoard::Send(const Work& work, base::Json value) {
  rpc_.Notify("$/progress",
              base::Json::Object({{"token", work.token}, {"value", std::move(value)}}));
}

void ProgressBoard::Cancel(JsonView token) {
  const std::string wanted = token.Copy().text();
  for (const auto& [id, work] : work_) {
    if (work.request && work.token.text() == wanted) return work.request->Cancel();
  }
}

}  // namespace nearmiss::lsp

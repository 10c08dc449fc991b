#include "server/lsp/transport/process_watch.h"

#include <cerrno>
#include <csignal>
#include <limits>

namespace nearmiss::lsp {
namespace {

constexpr std::chrono::milliseconds kProcessInterval{500};

bool IsRunning(std::int64_t id) {
  return id > 0 && id <= std::numeric_limits<pid_t>::max() &&
         (kill(static_cast<pid_t>(id), 0) == 0 || errno != ESRCH);
}

void PollProcess(EventLoop& loop, std::int64_t id, const base::Task& on_ended) {
  loop.After(kProcessInterval, [&loop, id, on_ended] {
    IsRunning(id) ? PollProcess(loop, id, on_ended) : on_ended();
  });
}

}  // namespace

void WhenProcessEnds(EventLoop& loop, std::int64_t id, const base::Task& on_ended) {
  if (IsRunning(id)) PollProcess(loop, id, on_ended);
}

}  // namespace nearmiss::lsp

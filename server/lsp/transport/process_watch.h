#pragma once
#include <cstdint>

#include "server/lsp/transport/event_loop.h"

namespace nearmiss::lsp {

// Runs `on_ended` on the loop's thread soon after the process has gone. An id that names no process
// now is ignored: a client outside our container gives one that means nothing here.
void WhenProcessEnds(EventLoop& loop, std::int64_t id, const base::Task& on_ended);

}  // namespace nearmiss::lsp

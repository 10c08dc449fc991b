#pragma once
#include <cstddef>

#include "absl/functional/function_ref.h"
#include "server/base/threads/thread_pool.h"

namespace nearmiss::base {

// Calls body(worker, index) for each index below `count`, and returns when all are done. Indices
// are handed out one at a time, in order. `worker` is below WorkerCount(), and no two calls that
// run at once have the same. The caller is worker 0, and the process's pool helps as far as it is
// free, so one call must not wait for a later index. The first exception ends the loop and is
// passed on.
void ParallelFor(std::size_t count,
                 absl::FunctionRef<void(std::size_t worker, std::size_t index)> body);

// Lowers the priority of the calling thread for good, and of those that help with its loops.
void WorkInBackground();

}  // namespace nearmiss::base

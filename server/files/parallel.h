#pragma once
#include <cstddef>

#include "absl/functional/function_ref.h"

namespace nearmiss {

// The cores that this process may use.
std::size_t WorkerCount();

// Calls body(worker, index) for each index below `count`, and returns when all are done. Indices
// are handed out one at a time, in order. `worker` < WorkerCount() is the same for no two calls
// that run at once. The caller is worker 0; the other threads start here, so they inherit its
// priority.
void ParallelFor(std::size_t count,
                 absl::FunctionRef<void(std::size_t worker, std::size_t index)> body);

}  // namespace nearmiss

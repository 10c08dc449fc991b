// What every layer needs and none should write twice.
//
// `files` reads and writes bytes, `encoding` turns them into UTF-8 and back, and `paths` handles
// paths and globs as text. `threads` has the thread pool, with the two loops that run on it:
// ParallelFor and InOrder. `json` writes JSON, `patterns` runs users' regular expressions, and
// `git` runs git. Whatever goes beyond POSIX is in `platform`. Nothing here knows of spelling or
// search.
//
// A failure is an absl::Status whose message names the path and the cause. A function that gives up
// returns it. One that goes on with its other work passes each to an OnProblem, or returns them as
// `problems` beside its result. Only std::bad_alloc is thrown from one layer into another.
#pragma once
#include <cstddef>
#include <functional>

#include "absl/status/status.h"

namespace nearmiss::base {

using OnProblem = std::function<void(const absl::Status&)>;

// Called from any thread as work goes on.
using OnProgress = std::function<void(std::size_t done, std::size_t total)>;

}  // namespace nearmiss::base

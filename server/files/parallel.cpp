#include "server/files/parallel.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

#include "server/files/platform.h"

namespace nearmiss {

std::size_t WorkerCount() {
  static const std::size_t count =
      std::max<std::size_t>(1, AllowedCoreCount().value_or(std::thread::hardware_concurrency()));
  return count;
}

void ParallelFor(std::size_t count,
                 absl::FunctionRef<void(std::size_t worker, std::size_t index)> body) {
  std::atomic<std::size_t> next = 0;
  std::atomic_flag has_failed;
  std::exception_ptr failure;
  const auto work = [&](std::size_t worker) {
    try {
      for (std::size_t index = next++; index < count; index = next++) body(worker, index);
    } catch (...) {
      next = count;
      if (!has_failed.test_and_set()) failure = std::current_exception();
    }
  };
  std::vector<std::jthread> threads;
  for (std::size_t worker = 1; worker < std::min(count, WorkerCount()); ++worker) {
    try {
      threads.emplace_back(work, worker);
    } catch (const std::system_error&) {
      break;  // The threads that did start do all the work.
    }
  }
  work(0);
  threads.clear();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace nearmiss

#pragma once
#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "server/files/parallel.h"

namespace nearmiss {

// Calls work(index) on all cores, and take(result) with the results in order, one at a time, until
// it returns false or either throws. Only so many results wait for their turn.
template <typename Work, typename Take>
void InOrder(std::size_t count, Work work, Take take) {
  std::vector<std::optional<decltype(work(0))>> waiting(32 * WorkerCount());
  std::mutex mutex;
  std::condition_variable has_room;
  std::size_t next = 0;
  const auto run = [&](std::size_t index) {
    std::unique_lock lock(mutex);
    has_room.wait(lock, [&] { return index < next + waiting.size(); });
    if (next == count) return;
    lock.unlock();
    auto result = work(index);
    lock.lock();
    waiting[index % waiting.size()] = std::move(result);
    while (next < count && waiting[next % waiting.size()]) {
      const bool goes_on = take(*std::exchange(waiting[next % waiting.size()], std::nullopt));
      next = goes_on ? next + 1 : count;
    }
    has_room.notify_all();
  };
  ParallelFor(count, [&](std::size_t /*worker*/, std::size_t index) {
    try {
      run(index);
    } catch (...) {
      // The others would wait for this result for ever.
      const std::lock_guard lock(mutex);
      next = count;
      has_room.notify_all();
      throw;
    }
  });
}

}  // namespace nearmiss

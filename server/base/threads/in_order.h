#pragma once
#include <algorithm>
#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <vector>

#include "server/base/threads/parallel.h"

namespace nearmiss::base {

// Calls work(worker, index, result) on all cores, and take(result) with the results in order, one
// at a time, until it returns false or either throws. At most `waiting_per_worker` results for each
// worker wait for their turn. A Result is used again for a later index as take() left it, so that
// its memory can be kept.
template <typename Result, typename Work, typename Take>
void InOrder(std::size_t count, Work work, Take take, std::size_t waiting_per_worker = 32) {
  struct alignas(64) Slot {
    Result result{};
    bool is_ready = false;
  };
  std::vector<Slot> slots(std::min(count, waiting_per_worker * WorkerCount()));
  std::mutex mutex;
  std::condition_variable has_room;
  std::size_t next = 0;  // To be taken.
  bool is_taking = false;
  bool has_ended = false;

  const auto run = [&](std::size_t worker, std::size_t index) {
    std::unique_lock lock(mutex);
    has_room.wait(lock, [&] { return has_ended || index < next + slots.size(); });
    if (has_ended) return;
    lock.unlock();
    work(worker, index, slots[index % slots.size()].result);
    lock.lock();
    slots[index % slots.size()].is_ready = true;
    if (is_taking) return;
    is_taking = true;
    while (!has_ended && slots[next % slots.size()].is_ready) {
      Slot& slot = slots[next % slots.size()];
      lock.unlock();
      const bool goes_on = take(slot.result);
      lock.lock();
      slot.is_ready = false;
      ++next;
      has_ended = has_ended || !goes_on;
      has_room.notify_all();
    }
    is_taking = false;
  };
  ParallelFor(count, [&](std::size_t worker, std::size_t index) {
    try {
      run(worker, index);
    } catch (...) {
      // The others would wait for this result for ever.
      const std::lock_guard lock(mutex);
      has_ended = true;
      has_room.notify_all();
      throw;
    }
  });
}

}  // namespace nearmiss::base

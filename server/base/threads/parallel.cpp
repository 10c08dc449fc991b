#include "server/base/threads/parallel.h"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <memory>
#include <mutex>

#include "server/base/platform/platform.h"

namespace nearmiss::base {
namespace {

thread_local bool is_background_thread = false;

// Empty if the system gives no more threads. The pool is never destroyed, so that the end of the
// program need not wait for it.
Executor StartHelpers() {
  try {
    return [pool = new ThreadPool(WorkerCount() - 1)](Task task) {
      pool->Parallel()(std::move(task));
    };
  } catch (const std::exception&) {
    return nullptr;
  }
}

// A thread cannot raise its priority again, so background work has threads of its own.
const Executor& Helpers() {
  if (is_background_thread) {
    static const Executor& background = *new Executor(StartHelpers());
    return background;
  }
  static const Executor& foreground = *new Executor(StartHelpers());
  return foreground;
}

// One call of ParallelFor. A helper may get its turn after the call has returned.
class Loop {
 public:
  Loop(std::size_t count, absl::FunctionRef<void(std::size_t, std::size_t)> body)
      : count_(count), body_(body) {}

  void Help(std::size_t worker) {
    std::unique_lock lock(mutex_);
    if (next_ >= count_) return;
    ++helpers_;
    lock.unlock();
    Work(worker);
    lock.lock();
    if (--helpers_ == 0) has_no_helpers_.notify_one();
  }

  void WorkAndWait() {
    Work(0);
    std::unique_lock lock(mutex_);
    has_no_helpers_.wait(lock, [&] { return helpers_ == 0; });
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  void Work(std::size_t worker) {
    try {
      for (std::size_t index = next_++; index < count_; index = next_++) body_(worker, index);
    } catch (...) {
      next_ = count_;
      const std::lock_guard lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
    }
  }

  const std::size_t count_;
  const absl::FunctionRef<void(std::size_t, std::size_t)> body_;
  std::atomic<std::size_t> next_ = 0;
  std::mutex mutex_;
  std::condition_variable has_no_helpers_;
  std::size_t helpers_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

void ParallelFor(std::size_t count,
                 absl::FunctionRef<void(std::size_t worker, std::size_t index)> body) {
  const auto loop = std::make_shared<Loop>(count, body);
  try {
    for (std::size_t worker = 1; worker < std::min(count, WorkerCount()) && Helpers(); ++worker) {
      Helpers()([loop, worker, is_background = is_background_thread] {
        is_background_thread = is_background;
        loop->Help(worker);
      });
    }
  } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch): fewer workers do it all.
  }
  loop->WorkAndWait();
}

void WorkInBackground() {
  LowerThreadPriority();
  is_background_thread = true;
}

}  // namespace nearmiss::base

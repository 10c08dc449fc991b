#pragma once
#include <cstddef>
#include <functional>
#include <memory>

namespace nearmiss::base {

using Task = std::function<void()>;

// Takes tasks to run on another thread. Copies lead to the same queue.
using Executor = std::function<void(Task)>;

// The cores that this process may use.
std::size_t WorkerCount();

// Asio's thread pool, behind a header that is quick to compile. Its threads have the priority of
// the thread that makes it, and leave signals such as SIGINT to the main thread. Destroying it
// waits for the running tasks and drops the rest. It must outlive its executors.
class ThreadPool {
 public:
  explicit ThreadPool(std::size_t threads);
  ~ThreadPool();

  // Runs tasks side by side.
  Executor Parallel();
  // A new queue, whose tasks run one at a time and in order.
  Executor Serial();

  // Waits for the running tasks and starts no more.
  void Stop();

 private:
  struct Threads;

  std::unique_ptr<Threads> threads_;
};

}  // namespace nearmiss::base

#pragma once
#include <chrono>
#include <cstddef>
#include <functional>
#include <memory>

namespace boost::asio {
class io_context;
}

// Asio's executors, behind a header that is quick to compile.
namespace nearmiss::lsp {

using Task = std::function<void()>;

// The protocol thread. Its tasks never block.
class EventLoop {
 public:
  EventLoop();
  ~EventLoop();

  // Runs tasks on the calling thread until Stop.
  void Run();
  void Stop();

  // Queues a task, from any thread.
  void Post(Task task);
  // The same, but on the loop's own thread the task runs at once.
  void Dispatch(Task task);
  void After(std::chrono::milliseconds delay, Task task);

  boost::asio::io_context& context() { return *context_; }

 private:
  std::unique_ptr<boost::asio::io_context> context_;
};

// Takes tasks to run on another thread. Copies lead to the same queue.
using Executor = std::function<void(Task)>;

// Destroying a pool waits for the running tasks and drops the rest. It must outlive its executors.
class WorkerPool {
 public:
  explicit WorkerPool(std::size_t threads);
  ~WorkerPool();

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

}  // namespace nearmiss::lsp

#pragma once
#include <chrono>
#include <cstddef>
#include <functional>
#include <memory>
#include "server/base/threads/thread_pool.h"

namespace boost::asio {
class io_context;
}

// Asio's executors, behind a header that is quick to compile.
namespace nearmiss::lsp {

// The protocol thread. Its tasks never block.
class EventLoop {
 public:
  EventLoop();
  ~EventLoop();

  // Runs tasks on the calling thread until Stop.
  void Run();
  void Stop();

  // Queues a task, from any thread.
  void Post(base::Task task);
  // The same, but on the loop's own thread the task runs at once.
  void Dispatch(base::Task task);
  void After(std::chrono::milliseconds delay, base::Task task);

  boost::asio::io_context& context() { return *context_; }

 private:
  std::unique_ptr<boost::asio::io_context> context_;
};

}  // namespace nearmiss::lsp

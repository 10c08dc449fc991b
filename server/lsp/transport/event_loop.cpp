#include "server/lsp/transport/event_loop.h"

#include <boost/asio/dispatch.hpp>
#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/strand.hpp>
#include <boost/asio/thread_pool.hpp>
#include <utility>

namespace nearmiss::lsp {

namespace asio = boost::asio;

EventLoop::EventLoop() : context_(std::make_unique<asio::io_context>()) {}
EventLoop::~EventLoop() = default;

void EventLoop::Run() {
  const auto keep_running = asio::make_work_guard(*context_);
  context_->run();
}

void EventLoop::Stop() { context_->stop(); }
void EventLoop::Post(Task task) { asio::post(*context_, std::move(task)); }
void EventLoop::Dispatch(Task task) { asio::dispatch(*context_, std::move(task)); }

void EventLoop::After(std::chrono::milliseconds delay, Task task) {
  const auto timer = std::make_shared<asio::steady_timer>(*context_, delay);
  timer->async_wait([timer, task = std::move(task)](boost::system::error_code) { task(); });
}

struct WorkerPool::Threads : asio::thread_pool {
  using thread_pool::thread_pool;
};

WorkerPool::WorkerPool(std::size_t threads) : threads_(std::make_unique<Threads>(threads)) {}
WorkerPool::~WorkerPool() = default;

Executor WorkerPool::Parallel() {
  return [pool = threads_->get_executor()](Task task) { asio::post(pool, std::move(task)); };
}

Executor WorkerPool::Serial() {
  return [strand = asio::make_strand(threads_->get_executor())](Task task) {
    asio::post(strand, std::move(task));
  };
}

void WorkerPool::Stop() {
  threads_->stop();
  threads_->join();
}

}  // namespace nearmiss::lsp

#include "server/base/threads/thread_pool.h"

#include <algorithm>
#include <boost/asio/post.hpp>
#include <boost/asio/strand.hpp>
#include <boost/asio/thread_pool.hpp>
#include <thread>
#include <utility>

#include "server/base/platform/platform.h"
#include "server/base/threads/signal_blocker.h"

namespace nearmiss::base {

namespace asio = boost::asio;

std::size_t WorkerCount() {
  static const std::size_t count =
      std::max<std::size_t>(1, AllowedCoreCount().value_or(std::thread::hardware_concurrency()));
  return count;
}

struct ThreadPool::Threads : asio::thread_pool {
  using thread_pool::thread_pool;
};

ThreadPool::ThreadPool(std::size_t threads) {
  const SignalBlocker blocker;  // New threads inherit the mask.
  threads_ = std::make_unique<Threads>(threads);
}

ThreadPool::~ThreadPool() = default;

Executor ThreadPool::Parallel() {
  return [pool = threads_->get_executor()](Task task) { asio::post(pool, std::move(task)); };
}

Executor ThreadPool::Serial() {
  return [strand = asio::make_strand(threads_->get_executor())](Task task) {
    asio::post(strand, std::move(task));
  };
}

void ThreadPool::Stop() {
  threads_->stop();
  threads_->join();
}

}  // namespace nearmiss::base

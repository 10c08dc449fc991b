#include "server/lsp/transport/event_loop.h"

#include <boost/asio/dispatch.hpp>
#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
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
void EventLoop::Post(base::Task task) { asio::post(*context_, std::move(task)); }
void EventLoop::Dispatch(base::Task task) { asio::dispatch(*context_, std::move(task)); }

void EventLoop::After(std::chrono::milliseconds delay, base::Task task) {
  const auto timer = std::make_shared<asio::steady_timer>(*context_, delay);
  timer->async_wait([timer, task = std::move(task)](boost::system::error_code) { task(); });
}

}  // namespace nearmiss::lsp

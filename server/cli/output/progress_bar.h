#pragma once
#include <chrono>
#include <cstddef>
#include <mutex>
#include <string_view>

namespace nearmiss::cli {

// Shows long work on standard error, if that is a terminal, and erases itself. Thread-safe.
class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { Erase(); }

  void Update(std::string_view task, std::size_t done, std::size_t total);
  // Call before printing to the same terminal.
  void Erase();

 private:
  const bool is_enabled_;
  std::mutex mutex_;
  std::chrono::steady_clock::time_point next_draw_;
  bool is_drawn_ = false;
};

}  // namespace nearmiss::cli

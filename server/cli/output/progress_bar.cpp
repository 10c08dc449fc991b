#include "server/cli/output/progress_bar.h"

#include <algorithm>
#include <cstdio>
#include <utility>

#include <string>
#include "absl/strings/str_format.h"
#include "server/cli/output/terminal.h"

namespace nearmiss::cli {
namespace {

// Work that ends sooner than this shows no bar.
constexpr std::chrono::milliseconds kFirstDraw{400};
constexpr std::chrono::milliseconds kRedraw{100};
constexpr std::size_t kBarCells = 30;

}  // namespace

ProgressBar::ProgressBar()
    : is_enabled_(IsTerminal(Stream::kError)),
      next_draw_(std::chrono::steady_clock::now() + kFirstDraw) {}

void ProgressBar::Update(std::string_view task, std::size_t done, std::size_t total) {
  if (!is_enabled_ || total == 0) return;
  const std::lock_guard lock(mutex_);
  const auto now = std::chrono::steady_clock::now();
  if (now < next_draw_) return;
  next_draw_ = now + kRedraw;
  done = std::min(done, total);
  const std::string filled(done * kBarCells / total, '=');
  const std::string line =
      absl::StrFormat("%s [%-*s] %d%%", std::string(task), kBarCells, filled, done * 100 / total);
  absl::FPrintF(stderr, "\r%s\x1b[K", line.substr(0, TerminalWidth(Stream::kError) - 1));
  is_drawn_ = true;
}

void ProgressBar::Erase() {
  const std::lock_guard lock(mutex_);
  if (std::exchange(is_drawn_, false)) std::fputs("\r\x1b[K", stderr);
}

}  // namespace nearmiss::cli

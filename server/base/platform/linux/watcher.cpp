#include <poll.h>
#include <sys/eventfd.h>
#include <sys/inotify.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <mutex>
#include <thread>
#include <unordered_map>
#include <utility>

#include "server/base/files/descriptor.h"
#include "server/base/paths/paths.h"
#include "server/base/platform/platform.h"

namespace nearmiss::base {
namespace {

class InotifyWatcher final : public Watcher {
 public:
  InotifyWatcher(Descriptor events, Descriptor quit, OnChange on_change)
      : events_(std::move(events)),
        quit_(std::move(quit)),
        on_change_(std::move(on_change)),
        thread_([this] { Run(); }) {}

  ~InotifyWatcher() override { eventfd_write(quit_.get(), 1); }

  bool Watch(const std::string& folder) override {
    constexpr std::uint32_t kEvents = IN_CREATE | IN_DELETE | IN_MODIFY | IN_CLOSE_WRITE |
                                      IN_ATTRIB | IN_MOVE | IN_ONLYDIR | IN_EXCL_UNLINK;
    const std::lock_guard lock(mutex_);
    const int watch = inotify_add_watch(events_.get(), folder.c_str(), kEvents);
    // A folder that was moved keeps its watch, which now gets the new path.
    if (watch >= 0) folders_[watch] = folder;
    // A missing or unreadable folder needs no watch: its parent's watch reports when that changes.
    return watch >= 0 || errno == ENOENT || errno == ENOTDIR || errno == EACCES;
  }

  void Flush() override {
    const std::lock_guard lock(mutex_);
    alignas(inotify_event) std::array<char, 65536> buffer;
    // NOLINTNEXTLINE(clang-analyzer-unix.BlockInCriticalSection): the descriptor does not block.
    for (ssize_t size = 0; (size = read(events_.get(), buffer.data(), buffer.size())) > 0;) {
      for (ssize_t at = 0; at < size;) {
        const auto* event = reinterpret_cast<const inotify_event*>(&buffer[at]);
        Report(*event);
        at += sizeof *event + event->len;
      }
    }
  }

 private:
  void Run() {
    std::array<pollfd, 2> sources = {{{events_.get(), POLLIN, 0}, {quit_.get(), POLLIN, 0}}};
    while (sources[1].revents == 0) {
      if (poll(sources.data(), sources.size(), -1) > 0) Flush();
    }
  }

  void Report(const inotify_event& event) {
    if ((event.mask & IN_Q_OVERFLOW) != 0) on_change_("");
    const auto folder = folders_.find(event.wd);
    if (folder == folders_.end()) return;
    on_change_(event.len > 0 ? JoinPath(folder->second, event.name) : folder->second);
    if ((event.mask & IN_IGNORED) != 0) folders_.erase(folder);
  }

  Descriptor events_;
  Descriptor quit_;
  OnChange on_change_;
  std::mutex mutex_;
  std::unordered_map<int, std::string> folders_;  // By watch.
  std::jthread thread_;
};

}  // namespace

std::unique_ptr<Watcher> MakeSystemWatcher(const Watcher::OnChange& on_change) {
  Descriptor events(inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
  Descriptor quit(eventfd(0, EFD_CLOEXEC));
  if (!events || !quit) return nullptr;
  return std::make_unique<InotifyWatcher>(std::move(events), std::move(quit), on_change);
}

}  // namespace nearmiss::base

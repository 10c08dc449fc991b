#pragma once
#include <csignal>

namespace nearmiss::base {

// While it lives, the calling thread takes none of the signals by which a user ends a program.
class SignalBlocker {
 public:
  SignalBlocker() {
    sigset_t blocked;
    sigemptyset(&blocked);
    for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2})
      sigaddset(&blocked, signal);
    pthread_sigmask(SIG_BLOCK, &blocked, &earlier_);
  }
  SignalBlocker(const SignalBlocker&) = delete;
  SignalBlocker& operator=(const SignalBlocker&) = delete;
  ~SignalBlocker() { pthread_sigmask(SIG_SETMASK, &earlier_, nullptr); }

 private:
  sigset_t earlier_{};
};

}  // namespace nearmiss::base

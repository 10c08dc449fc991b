#pragma once
#include <map>
#include <memory>
#include <mutex>
#include <utility>

#include "server/spelling/checker.h"

namespace nearmiss::spelling {

// Checkers of one set of counts, for files whose settings differ. Each takes megabytes and a
// workspace may have thousands of settings, so only some are kept. Thread-safe.
class CheckerPool {
 public:
  explicit CheckerPool(std::shared_ptr<const workspace::Vocabulary> vocabulary)
      : vocabulary_(std::move(vocabulary)) {}

  // The pool must outlive the checker.
  std::shared_ptr<const Checker> For(const std::shared_ptr<const settings::Settings>& settings);

 private:
  const std::shared_ptr<const workspace::Vocabulary> vocabulary_;
  std::mutex mutex_;
  std::map<std::shared_ptr<const settings::Settings>, std::shared_ptr<const Checker>> checkers_;
};

}  // namespace nearmiss::spelling

#include "server/spelling/checker_pool.h"

namespace nearmiss::spelling {

std::shared_ptr<const Checker> CheckerPool::For(
    const std::shared_ptr<const settings::Settings>& settings) {
  constexpr std::size_t kMostKept = 32;
  const std::lock_guard lock(mutex_);
  if (const auto kept = checkers_.find(settings); kept != checkers_.end()) return kept->second;
  // Files come folder by folder, so the old settings are seldom wanted again.
  if (checkers_.size() == kMostKept) checkers_.clear();
  return checkers_[settings] = std::make_shared<Checker>(settings, *vocabulary_);
}

}  // namespace nearmiss::spelling

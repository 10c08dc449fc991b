#pragma once
#include <functional>
#include <string>

namespace nearmiss::base {

// Reports changes to the entries of single folders.
class Watcher {
 public:
  // Called from any thread with the path of what changed, or "" if changes were lost.
  using OnChange = std::function<void(const std::string& path)>;

  virtual ~Watcher() = default;

  // Thread-safe. False if the folder's changes will go unreported, as when the system is out of
  // watches.
  virtual bool Watch(const std::string& folder) = 0;

  // Reports, before it returns, every change made before the call.
  virtual void Flush() = 0;
};

}  // namespace nearmiss::base

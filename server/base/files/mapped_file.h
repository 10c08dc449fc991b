#pragma once
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "server/base/files/descriptor.h"

namespace nearmiss::base {

// A file mapped read-only, at an address that never changes.
class MappedFile {
 public:
  static absl::StatusOr<std::shared_ptr<const MappedFile>> Open(const std::string& path);

  MappedFile(OpenedFile file, void* address) : file_(std::move(file)), address_(address) {}
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;
  ~MappedFile();

  [[nodiscard]] std::string_view bytes() const {
    return {static_cast<const char*>(address_), file_.stamp.size};
  }

  // False once the file has been written in place, after which reading bytes() may be fatal.
  // Replacing or removing it does no harm.
  [[nodiscard]] bool IsIntact() const;

 private:
  OpenedFile file_;
  void* address_;  // Null for an empty file.
};

}  // namespace nearmiss::base

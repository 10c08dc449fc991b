#pragma once
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "server/files/file_io.h"

namespace nearmiss {

// A file mapped read-only. Only for files that are replaced and never cut short in place: reading
// past a new end is fatal. Copies share the mapping, whose address never changes.
class MappedFile {
 public:
  static absl::StatusOr<MappedFile> Open(const std::string& path);

  [[nodiscard]] std::string_view bytes() const { return {data_.get(), stamp_.size}; }
  [[nodiscard]] const FileStamp& stamp() const { return stamp_; }

 private:
  MappedFile(std::shared_ptr<const char> data, FileStamp stamp)
      : data_(std::move(data)), stamp_(stamp) {}

  std::shared_ptr<const char> data_;
  FileStamp stamp_;
};

}  // namespace nearmiss

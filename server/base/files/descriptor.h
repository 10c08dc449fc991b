#pragma once
#include <sys/stat.h>

#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "server/base/files/file_io.h"

// For the code that makes system calls.
namespace nearmiss::base {

// Owns a file descriptor, or -1.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(other.Release()) {}
  Descriptor& operator=(Descriptor other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  explicit operator bool() const { return number_ >= 0; }
  [[nodiscard]] int get() const { return number_; }
  int Release() { return std::exchange(number_, -1); }

 private:
  int number_;
};

// "path: cause" for the error in errno.
absl::Status SystemError(std::string_view path);
absl::Status NotRegularError(std::string_view path);

FileStamp StampFrom(const struct stat& status);

struct OpenedFile {
  Descriptor descriptor;
  FileStamp stamp;
};

// For reading. Refuses anything else, without blocking.
absl::StatusOr<OpenedFile> OpenRegularFile(const std::string& path);

}  // namespace nearmiss::base

#include "server/base/files/descriptor.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "core/text/strings.h"

namespace nearmiss::base {
namespace {

std::int64_t Nanoseconds(const timespec& time) {
  // Wraps for times that are centuries away, which still tells them apart.
  return static_cast<std::int64_t>(static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000U +
                                   static_cast<std::uint64_t>(time.tv_nsec));
}

}  // namespace

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

absl::Status SystemError(std::string_view path) {
  const int error = errno;
  return {error == ENOTDIR ? absl::StatusCode::kNotFound : absl::ErrnoToStatusCode(error),
          Concat(path, ": ", std::generic_category().message(error))};
}

absl::Status NotRegularError(std::string_view path) {
  return absl::FailedPreconditionError(Concat(path, ": not a regular file"));
}

FileStamp StampFrom(const struct stat& status) {
  return {.size = static_cast<std::uint64_t>(status.st_size),
          .inode = status.st_ino,
          .modified_ns = Nanoseconds(status.st_mtim),
          .changed_ns = Nanoseconds(status.st_ctim)};
}

absl::StatusOr<OpenedFile> OpenRegularFile(const std::string& path) {
  Descriptor file(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
  struct stat status{};
  if (!file || fstat(file.get(), &status) != 0) return SystemError(path);
  if (!S_ISREG(status.st_mode)) return NotRegularError(path);
  return OpenedFile{std::move(file), StampFrom(status)};
}

}  // namespace nearmiss::base

#include "server/files/file_io.h"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "core/text/strings.h"
#include "server/files/descriptor.h"

namespace nearmiss {
namespace {

// Most files end before this, and so take one read even though binary ones are given up here.
constexpr std::size_t kFirstReadBytes = std::size_t{256} << 10;

absl::Status TooLargeError(std::string_view path) {
  return absl::ResourceExhaustedError(
      Concat(path, ": larger than the limit of ", kMaxFileBytes >> 20, " MiB for one file"));
}

// Reads on from `done` bytes until there are `wanted`, or the file ends.
absl::Status ReadUpTo(int file, std::string_view path, std::size_t done, std::size_t wanted,
                      std::string& bytes) {
  bytes.resize(wanted);
  while (done < wanted) {
    const ssize_t count = read(file, &bytes[done], wanted - done);
    if (count == 0) break;
    if (count > 0) {
      done += count;
    } else if (errno != EINTR) {
      absl::Status error = SystemError(path);
      bytes.clear();
      return error;
    }
  }
  bytes.resize(done);
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<FileStamp> StampOf(const std::string& path) {
  struct stat status{};
  if (stat(path.c_str(), &status) != 0) return SystemError(path);
  return StampFrom(status);
}

bool IsFolder(const std::string& path) {
  struct stat status{};
  return stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

absl::StatusOr<FileStamp> ReadFile(const std::string& path, std::string& bytes) {
  const auto file = OpenRegularFile(path);
  if (!file.ok()) return file.status();
  if (file->stamp.size > kMaxFileBytes) return TooLargeError(path);
  absl::Status status = ReadUpTo(file->descriptor.get(), path, 0, file->stamp.size, bytes);
  if (!status.ok()) return status;
  return file->stamp;
}

absl::StatusOr<std::string> ReadFile(const std::string& path) {
  std::string bytes;
  if (const auto stamp = ReadFile(path, bytes); !stamp.ok()) return stamp.status();
  return bytes;
}

absl::StatusOr<TextFile> ReadText(const std::string& path, std::string& text) {
  const auto file = OpenRegularFile(path);
  if (!file.ok()) return file.status();
  const std::uint64_t size = file->stamp.size;
  absl::Status status = ReadUpTo(file->descriptor.get(), path, 0,
                                 std::min<std::uint64_t>(size, kFirstReadBytes), text);
  if (!status.ok()) return status;
  if (IsBinary(text)) {
    text.clear();
    return TextFile{.stamp = file->stamp, .is_binary = true};
  }
  if (size > kMaxFileBytes) return TooLargeError(path);
  if (size > kFirstReadBytes) {
    status = ReadUpTo(file->descriptor.get(), path, text.size(), size, text);
    if (!status.ok()) return status;
  }
  return TextFile{.stamp = file->stamp, .encoding = DecodeText(text)};
}

absl::StatusOr<std::string> ReadStandardInput() {
  constexpr std::string_view kName = "standard input";
  std::string bytes;
  for (std::size_t wanted = kFirstReadBytes; bytes.size() <= kMaxFileBytes;
       wanted = std::min<std::size_t>(2 * wanted, kMaxFileBytes + 1)) {
    absl::Status status = ReadUpTo(STDIN_FILENO, kName, bytes.size(), wanted, bytes);
    if (!status.ok()) return status;
    if (bytes.size() < wanted) return bytes;
  }
  return TooLargeError(kName);
}

}  // namespace nearmiss

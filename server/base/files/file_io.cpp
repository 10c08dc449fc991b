#include "server/base/files/file_io.h"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include <utility>
#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/base/files/descriptor.h"

namespace nearmiss::base {
namespace {

// The size of the first read, after which a binary file is dropped. Most files fit in it whole.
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

// Reads the file from its start, and cuts it after line ends.
absl::Status ForEachRunOfLines(const OpenedFile& file, std::string_view path, std::string& buffer,
                               absl::FunctionRef<bool(std::string_view)> visit) {
  if (lseek(file.descriptor.get(), 0, SEEK_SET) != 0) return SystemError(path);
  buffer.clear();
  for (std::uint64_t left = file.stamp.size; left > 0;) {
    const std::size_t kept = buffer.size();
    if (kept > kMaxFileBytes) return TooLargeError(path);
    // A long line gets its room at once, since growing by steps would hold it twice.
    if (kept > 16 * kFirstReadBytes) buffer.reserve(kept + std::min(left, kMaxFileBytes));
    const std::size_t wanted = std::min<std::uint64_t>(left, kFirstReadBytes);
    absl::Status status = ReadUpTo(file.descriptor.get(), path, kept, kept + wanted, buffer);
    if (!status.ok()) return status;
    left = buffer.size() < kept + wanted ? 0 : left - wanted;
    if (left == 0) break;
    // A CR at the very end may be half of a CRLF.
    const std::string_view added = std::string_view(buffer).substr(kept);
    std::size_t cut = added.rfind('\n');
    if (cut == std::string_view::npos) cut = added.rfind('\r', added.size() - 2);
    if (cut == std::string_view::npos) continue;
    if (!visit(std::string_view(buffer).substr(0, kept + cut + 1))) return absl::OkStatus();
    buffer.erase(0, kept + cut + 1);
  }
  if (!buffer.empty()) visit(buffer);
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
  return ReadText(path, text, [](std::string_view, std::uint64_t) { return true; });
}

absl::StatusOr<TextFile> ReadText(
    const std::string& path, std::string& text,
    absl::FunctionRef<bool(std::string_view, std::uint64_t)> is_wanted) {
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
  if (size > kFirstReadBytes && !is_wanted(text, size)) {
    text.clear();
    return TextFile{.stamp = file->stamp};
  }
  if (size > kMaxFileBytes) return TooLargeError(path);
  if (size > kFirstReadBytes) {
    status = ReadUpTo(file->descriptor.get(), path, text.size(), size, text);
    if (!status.ok()) return status;
  }
  return TextFile{.stamp = file->stamp, .encoding = DecodeText(text)};
}

absl::Status ReadTextInParts(const std::string& path, std::string& buffer,
                             absl::FunctionRef<bool(std::string_view)> visit) {
  const auto file = OpenRegularFile(path);
  if (!file.ok()) return file.status();
  // The encoding depends on all of the file, so a first pass must show that it is plain UTF-8.
  bool is_plain = true;
  bool is_first = true;
  absl::Status status = ForEachRunOfLines(*file, path, buffer, [&](std::string_view lines) {
    const bool has_odd_start =
        std::exchange(is_first, false) &&
        (lines.starts_with("\xEF\xBB\xBF") || lines.find('\0') != lines.npos);
    return is_plain = !has_odd_start && IsValidUtf8(lines);
  });
  if (!status.ok()) return status;
  if (is_plain) return ForEachRunOfLines(*file, path, buffer, visit);
  status = ReadText(path, buffer).status();
  if (status.ok()) visit(buffer);
  return status;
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

}  // namespace nearmiss::base

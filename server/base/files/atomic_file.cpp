#include "server/base/files/atomic_file.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <random>

#include "core/text/strings.h"
#include "server/base/paths/paths.h"
#include "server/base/platform/platform.h"

namespace nearmiss::base {
namespace {

constexpr std::string_view kTemporaryStart = ".nearmiss-";
constexpr std::string_view kTemporaryEnd = ".tmp";

std::string TemporaryPathBeside(std::string_view path) {
  std::random_device random;
  return JoinPath(ParentPath(path), Concat(kTemporaryStart, absl::Hex(random(), absl::kZeroPad8),
                                           absl::Hex(random(), absl::kZeroPad8), kTemporaryEnd));
}

absl::Status ChangedMeanwhileError(std::string_view path) {
  return absl::AbortedError(Concat(path, ": changed since it was read"));
}

}  // namespace

AtomicFile::AtomicFile(std::string path, Descriptor descriptor, std::string temporary_path)
    : path_(std::move(path)),
      descriptor_(std::move(descriptor)),
      temporary_path_(std::move(temporary_path)) {
  // The lock is released when the process dies, so RemoveLeftovers can tell an abandoned file.
  flock(descriptor_.get(), LOCK_EX | LOCK_NB);
}

AtomicFile::AtomicFile(AtomicFile&& other) noexcept
    : path_(std::move(other.path_)),
      descriptor_(std::move(other.descriptor_)),
      temporary_path_(std::exchange(other.temporary_path_, {})),
      status_(std::move(other.status_)) {}

AtomicFile::~AtomicFile() {
  if (!temporary_path_.empty()) unlink(temporary_path_.c_str());
}

absl::StatusOr<AtomicFile> AtomicFile::Create(const std::string& path, unsigned mode) {
  if (Descriptor unnamed = OpenUnnamedFile(std::string(ParentPath(path)), mode)) {
    return AtomicFile(path, std::move(unnamed), "");
  }
  std::string temporary = TemporaryPathBeside(path);
  Descriptor named(open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
  if (!named) return SystemError(path);
  return AtomicFile(path, std::move(named), std::move(temporary));
}

void AtomicFile::Append(std::string_view bytes) {
  while (status_.ok() && !bytes.empty()) {
    const ssize_t count = write(descriptor_.get(), bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(count);
    } else if (errno != EINTR) {
      status_ = SystemError(path_);
    }
  }
}

absl::Status AtomicFile::Commit(Durability durability) {
  const absl::Status status = Prepare(durability);
  return status.ok() ? Rename() : status;
}

absl::Status AtomicFile::Prepare(Durability durability) {
  if (!status_.ok()) return status_;
  if (durability == Durability::kSynced && fsync(descriptor_.get()) != 0) return SystemError(path_);
  if (temporary_path_.empty()) {
    std::string temporary = TemporaryPathBeside(path_);
    if (!NameFile(descriptor_, temporary)) return SystemError(path_);
    temporary_path_ = std::move(temporary);
  }
  // A network file system may report a failed write only on close. Close a duplicate of the
  // descriptor, so that the lock is still held.
  return close(fcntl(descriptor_.get(), F_DUPFD_CLOEXEC, 0)) == 0 ? absl::OkStatus()
                                                                  : SystemError(path_);
}

absl::Status AtomicFile::Rename() {
  if (std::rename(temporary_path_.c_str(), path_.c_str()) != 0) return SystemError(path_);
  temporary_path_.clear();
  return absl::OkStatus();
}

absl::Status WriteFileAtomically(const std::string& path, std::string_view bytes, unsigned mode) {
  auto file = AtomicFile::Create(path, mode);
  if (!file.ok()) return file.status();
  file->Append(bytes);
  return file->Commit();
}

absl::Status CheckReplaceable(const std::string& path) {
  struct stat status{};
  if (stat(path.c_str(), &status) != 0) return SystemError(path);
  if (status.st_nlink > 1) {
    return absl::FailedPreconditionError(
        Concat(path, ": has ", status.st_nlink, " hard links, which replacing it would part"));
  }
  if ((status.st_mode & 0222) == 0 || access(path.c_str(), W_OK) != 0) {
    return absl::FailedPreconditionError(Concat(path, ": is read-only"));
  }
  if (access(std::string(ParentPath(RealPath(path))).c_str(), W_OK) != 0) {
    return absl::FailedPreconditionError(Concat(path, ": is in a read-only folder"));
  }
  return absl::OkStatus();
}

absl::Status ReplaceFile(const std::string& path, const FileStamp& expected,
                         std::string_view bytes) {
  const auto old_file = OpenRegularFile(path);
  if (!old_file.ok()) return old_file.status();
  if (old_file->stamp != expected) return ChangedMeanwhileError(path);
  struct stat old{};
  if (fstat(old_file->descriptor.get(), &old) != 0) return SystemError(path);
  if (absl::Status status = CheckReplaceable(path); !status.ok()) return status;

  auto file = AtomicFile::Create(RealPath(path), 0600);
  if (!file.ok()) return file.status();
  file->Append(bytes);
  // In this order, because writing and changing the owner clear the set-user-ID bit.
  if (fchown(file->descriptor_.get(), old.st_uid, old.st_gid) != 0) {
    return SystemError(Concat(path, ": cannot keep its owner"));
  }
  CopyExtendedAttributes(old_file->descriptor, file->descriptor_);
  if (fchmod(file->descriptor_.get(), old.st_mode & 07777) != 0) {
    return SystemError(Concat(path, ": cannot keep its permissions"));
  }
  if (absl::Status status = file->Prepare(Durability::kSynced); !status.ok()) return status;
  const auto now = StampOf(path);
  return now.ok() && *now == expected ? file->Rename() : ChangedMeanwhileError(path);
}

bool IsTemporaryName(std::string_view name) {
  constexpr std::size_t kDigits = 16;
  return name.starts_with(kTemporaryStart) && name.ends_with(kTemporaryEnd) &&
         name.size() == kTemporaryStart.size() + kDigits + kTemporaryEnd.size();
}

void RemoveLeftovers(const std::string& folder) {
  DIR* stream = opendir(folder.c_str());
  if (stream == nullptr) return;
  while (const dirent* entry = readdir(stream)) {
    if (!IsTemporaryName(entry->d_name)) continue;
    const std::string path = JoinPath(folder, entry->d_name);
    const auto file = OpenRegularFile(path);
    if (file.ok() && flock(file->descriptor.get(), LOCK_SH | LOCK_NB) == 0) unlink(path.c_str());
  }
  closedir(stream);
}

absl::Status MakeFolders(const std::string& path, unsigned mode) {
  if (IsFolder(path)) return absl::OkStatus();
  if (const std::string parent(ParentPath(path)); parent != path) {
    if (absl::Status status = MakeFolders(parent, mode); !status.ok()) return status;
  }
  if (mkdir(path.c_str(), mode) == 0) return absl::OkStatus();
  const absl::Status error = SystemError(path);
  return IsFolder(path) ? absl::OkStatus() : error;
}

}  // namespace nearmiss::base

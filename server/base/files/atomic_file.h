#pragma once
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "server/base/files/descriptor.h"
#include "server/base/files/file_io.h"

namespace nearmiss::base {

enum class Durability {
  kCache,   // A power cut may leave the new file damaged.
  kSynced,  // It is on the disk before it takes the name.
};

// Writes a file that appears whole or not at all. Without Commit nothing is left behind; where the
// file system has unnamed files, not even if the process is killed while it writes. For a kill at
// the last moment, see RemoveLeftovers.
class AtomicFile {
 public:
  // `mode` is subject to the umask. The folder must exist.
  static absl::StatusOr<AtomicFile> Create(const std::string& path, unsigned mode = 0666);

  AtomicFile(AtomicFile&& other) noexcept;
  AtomicFile& operator=(AtomicFile&&) = delete;
  ~AtomicFile();

  // Unbuffered. A failure is kept for Commit to return.
  void Append(std::string_view bytes);

  // Replaces whatever has the name, a link too.
  absl::Status Commit(Durability durability = Durability::kSynced);

 private:
  friend absl::Status ReplaceFile(const std::string&, const FileStamp&, std::string_view);

  AtomicFile(std::string path, Descriptor descriptor, std::string temporary_path);
  // All of Commit but the last step.
  absl::Status Prepare(Durability durability);
  absl::Status Rename();

  std::string path_;
  Descriptor descriptor_;
  std::string temporary_path_;  // Empty while the file has no name, and after Commit.
  absl::Status status_;
};

absl::Status WriteFileAtomically(const std::string& path, std::string_view bytes,
                                 unsigned mode = 0666);

// FailedPrecondition if the file has several hard links, or it or its folder is read-only.
absl::Status CheckReplaceable(const std::string& path);

// Atomically gives an existing file new bytes. Its permissions, owner and extended attributes stay,
// and so do symbolic links to it. Aborted if its stamp is no longer `expected`, and fails as
// CheckReplaceable does.
absl::Status ReplaceFile(const std::string& path, const FileStamp& expected,
                         std::string_view bytes);

// Whether this is a temporary name, such as an AtomicFile has until it is renamed.
bool IsTemporaryName(std::string_view name);
// Removes the folder's temporary files whose writers were killed.
void RemoveLeftovers(const std::string& folder);

// Makes the folder and those missing above it.
absl::Status MakeFolders(const std::string& path, unsigned mode = 0700);

}  // namespace nearmiss::base

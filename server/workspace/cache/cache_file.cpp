#include "server/workspace/cache/cache_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#include <array>
#include <atomic>
#include <chrono>
#include <filesystem>
#include <optional>
#include <vector>

#include "core/text/strings.h"
#include "server/base/files/atomic_file.h"
#include "server/base/paths/paths.h"
#include "server/base/threads/parallel.h"

namespace nearmiss::workspace {
namespace {

constexpr std::size_t kChecksumStretch = std::size_t{4} << 20;
constexpr std::string_view kCacheFileStart = "workspace-";
constexpr std::chrono::days kUnusedLife{30};

std::uint64_t HashBytes(std::string_view bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

// Writes the bytes, and at the end the checksum of each stretch.
class ChecksummedWriter {
 public:
  explicit ChecksummedWriter(base::AtomicFile& file) : file_(file) {
    XXH3_64bits_reset(hash_.get());
  }

  void operator()(std::string_view bytes) {
    constexpr std::size_t kBufferBytes = std::size_t{64} << 10;
    if (buffer_.size() + bytes.size() > kBufferBytes) Write(std::exchange(buffer_, {}));
    bytes.size() > kBufferBytes ? Write(bytes) : void(buffer_.append(bytes));
  }

  void Finish() {
    Write(buffer_);
    if (in_stretch_ > 0) EndStretch();
    file_.Append(BytesOf(checksums_));
  }

 private:
  void Write(std::string_view bytes) {
    file_.Append(bytes);
    while (!bytes.empty()) {
      const std::string_view piece = bytes.substr(0, kChecksumStretch - in_stretch_);
      bytes.remove_prefix(piece.size());
      XXH3_64bits_update(hash_.get(), piece.data(), piece.size());
      in_stretch_ += piece.size();
      if (in_stretch_ == kChecksumStretch) EndStretch();
    }
  }

  void EndStretch() {
    checksums_.push_back(XXH3_64bits_digest(hash_.get()));
    XXH3_64bits_reset(hash_.get());
    in_stretch_ = 0;
  }

  base::AtomicFile& file_;
  std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> hash_{XXH3_createState(),
                                                                 XXH3_freeState};
  std::string buffer_;
  std::size_t in_stretch_ = 0;
  std::vector<std::uint64_t> checksums_;
};

// The bytes before the checksums, if they fit them.
std::optional<std::string_view> CheckedContents(std::string_view bytes) {
  constexpr std::size_t kWithChecksum = kChecksumStretch + sizeof(std::uint64_t);
  const std::size_t count = (bytes.size() + kWithChecksum - 1) / kWithChecksum;
  if (bytes.empty() || bytes.size() % kArrayAlignment != 0) return std::nullopt;
  const std::string_view contents = bytes.substr(0, bytes.size() - count * sizeof(std::uint64_t));
  const auto* checksums = reinterpret_cast<const std::uint64_t*>(contents.data() + contents.size());
  std::atomic<bool> is_whole = true;
  base::ParallelFor(count, [&](std::size_t, std::size_t i) {
    if (HashBytes(contents.substr(i * kChecksumStretch, kChecksumStretch)) != checksums[i])
      is_whole = false;
  });
  return is_whole ? std::optional(contents) : std::nullopt;
}

// Sets the time of access, which many file systems do not keep by themselves. The time of writing
// is left alone, since a change of it tells other processes that their mapping is unsafe.
void MarkAsUsed(const std::string& path) {
  const std::array<timespec, 2> times = {{{0, UTIME_NOW}, {0, UTIME_OMIT}}};
  utimensat(AT_FDCWD, path.c_str(), times.data(), 0);
}

// The folder is the user's choice, and may hold files that are not ours.
std::vector<std::string> OurCacheFiles() {
  std::vector<std::string> paths;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(base::CacheFolder(), error), end;
       !error && entry != end; entry.increment(error)) {
    const std::string name = entry->path().filename();
    if (name.starts_with(kCacheFileStart) &&
        (name.ends_with(kIndexEnding) || name.ends_with(kCheckEnding))) {
      paths.push_back(entry->path());
    }
  }
  return paths;
}

void RemoveUnusedCacheFiles() {
  using Clock = std::chrono::system_clock;
  const std::time_t too_old = Clock::to_time_t(Clock::now() - kUnusedLife);
  for (const std::string& path : OurCacheFiles()) {
    struct stat status{};
    if (stat(path.c_str(), &status) == 0 && status.st_atime < too_old) unlink(path.c_str());
  }
}

}  // namespace

std::string CachePath(const std::string& root, std::string_view suffix) {
  return base::JoinPath(
      base::CacheFolder(),
      Concat(kCacheFileStart, absl::Hex(HashBytes(base::RealPath(root)), absl::kZeroPad16),
             suffix));
}

absl::StatusOr<CacheFile> OpenCacheFile(const std::string& path, std::string_view version) {
  absl::StatusOr<std::shared_ptr<const base::MappedFile>> file = base::MappedFile::Open(path);
  if (!file.ok()) return file.status();
  const std::optional<std::string_view> contents = CheckedContents((*file)->bytes());
  if (!contents) return absl::DataLossError(path + ": the file is damaged");
  ArrayReader reader(*contents);
  if (reader.Bytes() != version)
    return absl::DataLossError(path + ": the file is of another version");
  MarkAsUsed(path);
  return CacheFile{*std::move(file), reader.rest()};
}

absl::Status StoreCacheFile(const std::string& path, std::string_view version,
                            absl::FunctionRef<absl::Status(ByteSink)> write) {
  if (absl::Status made = base::MakeFolders(base::CacheFolder()); !made.ok()) return made;
  RemoveUnusedCacheFiles();
  absl::StatusOr<base::AtomicFile> file = base::AtomicFile::Create(path, 0600);
  if (!file.ok()) return file.status();
  ChecksummedWriter writer(*file);
  const auto sink = [&](std::string_view bytes) { writer(bytes); };
  PackArray(version, sink);
  if (absl::Status written = write(sink); !written.ok()) return written;
  writer.Finish();
  return file->Commit(base::Durability::kCache);
}

absl::Status RemoveCacheFiles(const std::string& root) {
  const std::string start = CachePath(root, "");
  for (const std::string& path : OurCacheFiles()) {
    if (path.starts_with(start) && unlink(path.c_str()) != 0 && errno != ENOENT)
      return base::SystemError(path);
  }
  return absl::OkStatus();
}

}  // namespace nearmiss::workspace

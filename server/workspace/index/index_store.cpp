#include "server/workspace/index/index_store.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utf8proc.h>
#include <xxhash.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <filesystem>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "server/files/atomic_file.h"
#include "server/files/mapped_file.h"
#include "server/files/parallel.h"
#include "server/files/paths.h"

namespace nearmiss {
namespace {

// Raise it with any change to the layout, or to how text is decoded, cut into tokens and words, or
// judged to be generated or a definition.
constexpr int kIndexFormat = 3;
constexpr std::size_t kChecksumStretch = std::size_t{4} << 20;
constexpr std::string_view kIndexEnding = ".index";
constexpr std::chrono::days kUnusedIndexLife{30};

// Tokens depend on the Unicode tables too.
std::string IndexVersion() {
  return absl::StrCat("nearmiss index ", kIndexFormat, ", Unicode ", utf8proc_unicode_version());
}

std::uint64_t HashBytes(std::string_view bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

// Writes whole stretches, and their checksums at the end.
class ChecksummedWriter {
 public:
  explicit ChecksummedWriter(AtomicFile& file) : file_(file) {}

  void operator()(std::string_view bytes) {
    while (!bytes.empty()) {
      const std::string_view piece = bytes.substr(0, kChecksumStretch - stretch_.size());
      bytes.remove_prefix(piece.size());
      if (stretch_.append(piece).size() == kChecksumStretch) Flush();
    }
  }

  void Finish() {
    if (!stretch_.empty()) Flush();
    file_.Append(BytesOf(checksums_));
  }

 private:
  void Flush() {
    checksums_.push_back(HashBytes(stretch_));
    file_.Append(stretch_);
    stretch_.clear();
  }

  AtomicFile& file_;
  std::string stretch_;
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
  ParallelFor(count, [&](std::size_t, std::size_t i) {
    if (HashBytes(contents.substr(i * kChecksumStretch, kChecksumStretch)) != checksums[i])
      is_whole = false;
  });
  return is_whole ? std::optional(contents) : std::nullopt;
}

// By its time of access, which many file systems do not keep by themselves. The time of writing is
// left alone, since a change of it tells other processes that their mapping is unsafe.
void MarkAsUsed(const std::string& path) {
  const std::array<timespec, 2> times = {{{0, UTIME_NOW}, {0, UTIME_OMIT}}};
  utimensat(AT_FDCWD, path.c_str(), times.data(), 0);
}

void RemoveUnusedIndexes() {
  namespace fs = std::filesystem;
  using Clock = std::chrono::system_clock;
  const std::time_t too_old = Clock::to_time_t(Clock::now() - kUnusedIndexLife);
  std::error_code error;
  for (fs::directory_iterator entry(CacheFolder(), error), end; !error && entry != end;
       entry.increment(error)) {
    // The folder is the user's choice, and may hold files that are not ours.
    const std::string name = entry->path().filename();
    if (!name.starts_with("workspace-") || !name.ends_with(kIndexEnding)) continue;
    struct stat status{};
    if (stat(entry->path().c_str(), &status) == 0 && status.st_atime < too_old)
      unlink(entry->path().c_str());
  }
}

}  // namespace

std::string IndexPath(const std::string& root) {
  const std::string name =
      absl::StrCat("workspace-", absl::Hex(HashBytes(RealPath(root)), absl::kZeroPad16));
  return JoinPath(CacheFolder(), name).append(kIndexEnding);
}

absl::StatusOr<std::shared_ptr<const Segment>> OpenIndex(const std::string& root) {
  const std::string path = IndexPath(root);
  absl::StatusOr<std::shared_ptr<const MappedFile>> file = MappedFile::Open(path);
  if (!file.ok()) return file.status();
  const std::optional<std::string_view> contents = CheckedContents((*file)->bytes());
  if (!contents) return absl::DataLossError(absl::StrCat(path, ": the index is damaged"));
  ArrayReader reader(*contents);
  if (reader.Bytes() != IndexVersion()) {
    return absl::DataLossError(absl::StrCat(path, ": the index is of another version"));
  }
  MarkAsUsed(path);
  return Segment::View(reader.rest(), *std::move(file));
}

absl::StatusOr<std::shared_ptr<const Segment>> StoreIndex(const std::string& root,
                                                          SegmentBuilder builder) {
  if (absl::Status made = MakeFolders(CacheFolder()); !made.ok()) return made;
  RemoveUnusedIndexes();
  absl::StatusOr<AtomicFile> file = AtomicFile::Create(IndexPath(root), 0600);
  if (!file.ok()) return file.status();
  ChecksummedWriter writer(*file);
  const auto sink = [&](std::string_view bytes) { writer(bytes); };
  PackArray(IndexVersion(), sink);
  if (absl::Status written = std::move(builder).Write(sink); !written.ok()) return written;
  writer.Finish();
  if (absl::Status committed = file->Commit(Durability::kCache); !committed.ok()) return committed;
  return OpenIndex(root);
}

absl::Status RemoveIndex(const std::string& root) {
  const std::string path = IndexPath(root);
  return unlink(path.c_str()) == 0 || errno == ENOENT ? absl::OkStatus() : SystemError(path);
}

}  // namespace nearmiss

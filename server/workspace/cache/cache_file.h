#pragma once
#include <memory>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/index/packed_arrays.h"
#include "server/base/files/mapped_file.h"

// A file in the cache folder holds a version, packed arrays, and a checksum of each 4 MB of them.
// `root` is a workspace's absolute path.
namespace nearmiss::workspace {

inline constexpr std::string_view kIndexEnding = ".index";
inline constexpr std::string_view kCheckEnding = ".check";

// `suffix` ends in one of those.
std::string CachePath(const std::string& root, std::string_view suffix);

struct CacheFile {
  std::shared_ptr<const base::MappedFile> file;
  std::string_view contents;  // What follows the version.
};

// Maps the file and checks all of it. NotFound if there is none; DataLoss if it is damaged or of
// another version.
absl::StatusOr<CacheFile> OpenCacheFile(const std::string& path, std::string_view version);

// Replaces the file atomically, readable by the user alone. Also removes the cache files that have
// not been opened for 30 days.
absl::Status StoreCacheFile(const std::string& path, std::string_view version,
                            absl::FunctionRef<absl::Status(ByteSink)> write);

// Removes all that is cached for the workspace. That there is nothing is no error.
absl::Status RemoveCacheFiles(const std::string& root);

}  // namespace nearmiss::workspace

#pragma once
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

// Git's index, versions 2 to 4, as gitformat-index(5) describes it.
namespace nearmiss::base {

struct GitIndexFile {
  // The path of each entry, with a zero byte after it. They are sorted, and a path with a conflict
  // is there several times. In a split index, an entry that replaces a shared one has no path.
  std::string paths;
  // If the index is split: the file beside it that has the other entries, and for each of those up
  // to the last that no longer counts, whether it is so.
  std::string shared_name = {};
  std::vector<bool> is_deleted = {};
};

// `hash_size` is 20 for SHA-1 and 32 for SHA-256. The checksum is not verified. DataLoss if the
// bytes are no such index.
absl::StatusOr<GitIndexFile> ParseGitIndex(std::string_view bytes, std::size_t hash_size);

}  // namespace nearmiss::base

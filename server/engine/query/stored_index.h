#pragma once
#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "server/base/base.h"

// The index of the workspace of a path, in the cache folder.
namespace nearmiss::engine {

// The numbers are zeros if no index is stored.
struct IndexFigures {
  std::string root;
  std::string index_path;
  std::size_t files = 0;  // Of text, and their bytes.
  std::size_t bytes = 0;
  std::size_t index_bytes = 0;
  std::size_t files_read = 0;
  std::size_t tokens = 0;
  std::size_t words = 0;
  std::size_t blocks = 0;
  std::vector<absl::Status> problems = {};
};

// Builds it, or reads the files that have changed. Fails if the path does not exist.
absl::StatusOr<IndexFigures> RefreshIndex(const std::string& path,
                                          const base::OnProgress& progress);

// Also removes what checks have remembered of the workspace.
absl::StatusOr<IndexFigures> ClearIndex(const std::string& path);

}  // namespace nearmiss::engine

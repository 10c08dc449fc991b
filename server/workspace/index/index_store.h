#pragma once
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "server/workspace/index/segment.h"
#include "server/workspace/index/segment_builder.h"

// One file in the cache folder for each workspace: a version, a segment, and a checksum of each
// 4 MB of them. `root` is the workspace's absolute path.
namespace nearmiss {

std::string IndexPath(const std::string& root);

// Maps the index and checks all of it. NotFound if there is none; DataLoss if it is damaged or of
// another version.
absl::StatusOr<std::shared_ptr<const Segment>> OpenIndex(const std::string& root);

// Replaces the index atomically, readable by the user alone, and maps it. Also removes the indexes
// that have not been opened for 30 days.
absl::StatusOr<std::shared_ptr<const Segment>> StoreIndex(const std::string& root,
                                                          SegmentBuilder builder);

// No index is no error.
absl::Status RemoveIndex(const std::string& root);

}  // namespace nearmiss

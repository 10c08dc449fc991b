#pragma once
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "server/workspace/index/segment.h"
#include "server/workspace/index/segment_builder.h"

// A workspace's index is one segment in a cache file. `root` is the workspace's absolute path.
namespace nearmiss::workspace {

// Changes whenever a segment of the same files would come out differently.
std::string SegmentVersion();

std::string IndexPath(const std::string& root);

// Fails as OpenCacheFile does.
absl::StatusOr<std::shared_ptr<const Segment>> OpenIndex(const std::string& root);

// Replaces the index, and maps it.
absl::StatusOr<std::shared_ptr<const Segment>> StoreIndex(const std::string& root,
                                                          SegmentBuilder builder);

}  // namespace nearmiss::workspace

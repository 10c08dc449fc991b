#include "server/workspace/index/index_store.h"

#include <utf8proc.h>

#include <utility>

#include "absl/strings/str_cat.h"
#include "server/workspace/cache/cache_file.h"

namespace nearmiss::workspace {

std::string SegmentVersion() {
  // Raise it with any change to the layout, or to anything in server/syntax.
  constexpr int kIndexFormat = 7;
  return absl::StrCat("nearmiss index ", kIndexFormat, ", Unicode ", utf8proc_unicode_version());
}

std::string IndexPath(const std::string& root) { return CachePath(root, kIndexEnding); }

absl::StatusOr<std::shared_ptr<const Segment>> OpenIndex(const std::string& root) {
  absl::StatusOr<CacheFile> cached = OpenCacheFile(IndexPath(root), SegmentVersion());
  if (!cached.ok()) return cached.status();
  return Segment::View(cached->contents, std::move(cached->file));
}

absl::StatusOr<std::shared_ptr<const Segment>> StoreIndex(const std::string& root,
                                                          SegmentBuilder builder) {
  absl::Status stored = StoreCacheFile(IndexPath(root), SegmentVersion(), [&](ByteSink sink) {
    return std::move(builder).Write(sink);
  });
  if (!stored.ok()) return stored;
  return OpenIndex(root);
}

}  // namespace nearmiss::workspace

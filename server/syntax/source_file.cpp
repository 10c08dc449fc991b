#include "server/syntax/source_file.h"

#include <optional>

#include "server/syntax/origin/data.h"
#include "server/syntax/origin/generated.h"

namespace nearmiss::syntax {
namespace {

SourceKind Classify(std::string_view path, std::string_view start, std::uint64_t size) {
  const FileType& type = DetectFileType(path, start);
  return {&type, WhyData(path, type, start, size), WhyGenerated(path, start).value_or("")};
}

}  // namespace

SourceKind ClassifySource(std::string_view path, std::string_view text) {
  return Classify(path, text, text.size());
}

absl::StatusOr<SourceFile> ReadSource(const std::string& path, std::string& text) {
  std::optional<SourceKind> unread;
  const absl::StatusOr<base::TextFile> stored =
      base::ReadText(path, text, [&](std::string_view start, std::uint64_t size) {
        // The decoded size is not known yet, but is at least a quarter of `size`. Classify early
        // only if even that is past every threshold, so that the answer equals that for the whole
        // text.
        if (size / 4 <= kLargestDataThreshold) return true;
        std::string decoded(start.substr(0, start.size() / 4 * 4));
        base::DecodeText(decoded);
        if (const SourceKind kind = Classify(path, decoded, size); !kind.why_data.empty())
          unread = kind;
        return !unread;
      });
  if (!stored.ok()) return stored.status();
  return SourceFile{*stored, unread ? *unread : ClassifySource(path, text),
                    !unread && !stored->is_binary};
}

}  // namespace nearmiss::syntax

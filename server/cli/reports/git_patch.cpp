#include "server/cli/reports/git_patch.h"

#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "core/text/strings.h"
#include "server/base/encoding/transcoding.h"
#include "server/base/git/attributes.h"
#include "server/base/paths/paths.h"
#include "server/base/paths/workspace_root.h"
#include "server/cli/reports/patch.h"

namespace nearmiss::cli {
namespace {

// The encoding from which git converts a file to UTF-8 before it applies a patch, as iconv knows
// it. Empty if git takes the bytes as they are.
std::string WorkingTreeEncoding(const std::string& real_path) {
  const std::optional<std::string> root = base::RepositoryAround(base::ParentPath(real_path));
  if (!root) return "";
  const std::string name = absl::AsciiStrToUpper(
      base::Attributes::Around(real_path, *root).Of(real_path, "working-tree-encoding").value);
  if (name == "UTF-8" || name == "UTF8") return "";
  if (name == "LATIN-1") return "ISO-8859-1";
  // UTF-16LE-BOM is git's own name. iconv's UTF-16 reads the mark and drops it.
  return name.ends_with("-BOM") ? "UTF-16" : name;
}

// Line ends stay as they are in the file. git takes CR LF in a patch whatever `eol` and `text` say,
// while with LF alone it could rewrite the ends of all the file's lines.
std::string HunksForGit(const std::string& real_path, std::string_view before,
                        std::string_view after) {
  const std::string encoding = WorkingTreeEncoding(real_path);
  if (encoding.empty() || !base::Transcoder(encoding)) return UnifiedHunks(before, after);
  // A decoder each, since one that has read a byte-order mark would keep the next.
  return UnifiedHunks(base::Transcoder(encoding).Decode(before),
                      base::Transcoder(encoding).Decode(after));
}

}  // namespace

GitPatch::GitPatch(std::span<const std::string> checked_paths)
    : current_folder_(base::RealPath(base::CurrentFolder())) {
  for (const std::string& path : checked_paths) {
    if (path == "-") continue;
    const std::string real_path = base::RealPath(path);
    Cover(base::IsFolder(real_path) ? real_path : base::ParentPath(real_path));
  }
}

void GitPatch::Cover(std::string_view folder) {
  if (common_folder_.empty()) common_folder_ = folder;
  while (!base::IsInside(folder, common_folder_))
    common_folder_.resize(base::ParentPath(common_folder_).size());
}

void GitPatch::Add(const engine::Input& input, std::string_view before, std::string_view after) {
  if (input.is_stdin()) return files_.push_back({input.path, UnifiedHunks(before, after)});
  std::string real_path = base::RealPath(input.path);
  Cover(base::ParentPath(real_path));
  std::string hunks = HunksForGit(real_path, before, after);
  files_.push_back({std::move(real_path), std::move(hunks)});
}

std::string GitPatch::BaseFolder() const {
  if (common_folder_.empty() || base::IsInside(common_folder_, current_folder_))
    return current_folder_;
  return base::RepositoryAround(common_folder_).value_or(common_folder_);
}

std::string GitPatch::Text() const {
  const std::string folder = BaseFolder();
  std::string text;
  for (const File& file : files_)
    text += Concat(UnifiedHeader(base::RelativePath(file.path, folder)), file.hunks);
  return text;
}

std::string GitPatch::Advice() const {
  const std::string folder = BaseFolder();
  if (files_.empty() || folder == current_folder_) return "";
  return Concat("the patch reaches outside this folder, so run `git apply` in ", folder);
}

}  // namespace nearmiss::cli

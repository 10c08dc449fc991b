#include "server/cli/repeats/repeat_sources.h"

#include <set>
#include <tuple>
#include <utility>

#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/cli/output/progress_bar.h"
#include "server/files/file_io.h"

namespace nearmiss {
namespace {

absl::Status TooMuchText(std::string_view path) {
  return absl::ResourceExhaustedError(Concat(path, ": the files are over the limit of ",
                                             kMaxSortedCharacters, " characters together"));
}

}  // namespace

absl::Status RepeatSources::Read(const std::vector<std::string>& paths, bool honour_ignore_files) {
  std::vector<WalkedFile> walked;
  for (const std::string& path : paths) {
    const WalkResult result = Walk(path, {.honour_ignore_files = honour_ignore_files});
    walked.insert(walked.end(), result.files.begin(), result.files.end());
    errors_.insert(errors_.end(), result.errors.begin(), result.errors.end());
  }
  // All are read first, so that too much text is refused before it takes many times its size.
  if (absl::Status status = ReadTexts(walked); !status.ok()) return status;
  NormalText normal;
  for (File& file : files_) {
    Normalize(file.text, Case::kRespect, normal);
    if (!corpus_.Add(normal.characters)) return TooMuchText(file.path);
    file.map = SourceMap(file.text, normal);
  }
  return absl::OkStatus();
}

absl::Status RepeatSources::ReadTexts(const std::vector<WalkedFile>& walked) {
  // A file that is reached by two paths or through a link is no copy of itself.
  std::set<std::tuple<std::uint64_t, std::uint64_t, std::int64_t>> seen;
  ProgressBar progress("Reading");
  std::size_t characters = 0;
  for (std::size_t i = 0; i < walked.size(); ++i) {
    progress.Update(i, walked.size());
    std::string text;
    const absl::StatusOr<TextFile> file = ReadText(walked[i].path, text);
    if (!file.ok() && !absl::IsNotFound(file.status())) errors_.push_back(file.status());
    if (!file.ok() || file->is_binary) continue;
    if (!seen.emplace(file->stamp.inode, file->stamp.size, file->stamp.changed_ns).second) continue;
    characters += CountCodePoints(text) + 1;
    if (characters >= kMaxSortedCharacters) return TooMuchText(walked[i].path);
    files_.push_back({walked[i].path, std::move(text)});
  }
  return absl::OkStatus();
}

RepeatSources::Place RepeatSources::PlaceOf(Span span) const {
  const std::size_t document = corpus_.DocumentAt(span.begin);
  const File& file = files_[document];
  const SourceMap::Position begin =
      file.map.PositionOf(span.begin - corpus_.SpanOf(document).begin);
  const SourceMap::Position end = file.map.PositionOf(span.end - corpus_.SpanOf(document).begin);
  return {file.path, begin, end, Span{begin.offset, end.offset}.In(file.text)};
}

}  // namespace nearmiss

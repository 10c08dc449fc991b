#include "server/cli/repeats/repeat_sources.h"

#include <set>
#include <tuple>
#include <utility>

#include "core/text/strings.h"
#include "core/text/utf8.h"
#include "server/base/files/file_io.h"
#include "server/cli/output/progress_bar.h"
#include "server/engine/query/queries.h"

namespace nearmiss::cli {
namespace {

absl::Status TooMuchText(std::string_view path) {
  return absl::ResourceExhaustedError(Concat(path, ": the files are over the limit of ",
                                             kMaxSortedCharacters, " characters together"));
}

}  // namespace

absl::Status RepeatSources::Read(const std::vector<std::string>& paths, bool honour_ignore_files) {
  // Reads all files before decoding any, so that too much text is refused before decoding
  // multiplies its size.
  if (absl::Status status = ReadTexts(engine::ListFiles(paths, honour_ignore_files, problems_));
      !status.ok())
    return status;
  NormalText normal;
  for (File& file : files_) {
    Normalize(file.text, Case::kRespect, normal);
    if (!corpus_.Add(normal.characters)) return TooMuchText(file.path);
    file.map = SourceMap(file.text, normal);
  }
  return absl::OkStatus();
}

absl::Status RepeatSources::ReadTexts(const std::vector<std::string>& paths) {
  // A file that is reached by two paths is read once, or it would be reported as its own copy.
  std::set<std::tuple<std::uint64_t, std::uint64_t, std::int64_t>> seen;
  ProgressBar progress;
  std::size_t characters = 0;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    progress.Update("Reading", i, paths.size());
    std::string text;
    const absl::StatusOr<base::TextFile> file = base::ReadText(paths[i], text);
    if (!file.ok() && !absl::IsNotFound(file.status())) problems_.push_back(file.status());
    if (!file.ok() || file->is_binary) continue;
    if (!seen.emplace(file->stamp.inode, file->stamp.size, file->stamp.changed_ns).second) continue;
    characters += CountCodePoints(text) + 1;
    if (characters >= kMaxSortedCharacters) return TooMuchText(paths[i]);
    files_.push_back({paths[i], std::move(text)});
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

}  // namespace nearmiss::cli

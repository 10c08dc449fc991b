#include "server/base/git/changed_lines.h"

#include <algorithm>
#include <charconv>
#include <limits>

#include "absl/strings/escaping.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/base/files/file_io.h"
#include "server/base/git/revisions.h"
#include "server/base/git/run_git.h"
#include "server/base/paths/paths.h"

namespace nearmiss::base {
namespace {

std::string_view TakeUpTo(char separator, std::string_view& text) {
  const std::string_view field = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return field;
}

// Git ends a name that has spaces with a tab, and quotes an odder one as C does.
std::string NameInPatch(std::string_view name) {
  if (name.ends_with('\t')) name.remove_suffix(1);
  std::string plain(name);
  if (name.starts_with('"')) absl::CUnescape(AbslView(name.substr(1, name.size() - 2)), &plain);
  return plain;
}

// The new side of "@@ -7 +8,2 @@".
Span LinesOfHunk(std::string_view header) {
  const char* end = header.data() + header.size();
  std::size_t first = 0;
  std::size_t count = 1;
  const char* rest = std::from_chars(header.data() + header.find('+') + 1, end, first).ptr;
  if (rest != end && *rest == ',') std::from_chars(rest + 1, end, count);
  return {first, first + count};
}

// Takes the records of --raw -z off the text: ":100644 100644 OLD NEW R90", and one or two paths.
ChangedLines::Files TakeRawRecords(std::string_view& text) {
  ChangedLines::Files files;
  while (text.starts_with(':')) {
    const std::vector<std::string> fields = absl::StrSplit(AbslView(TakeUpTo('\0', text)), ' ');
    if (fields.size() != 5) break;
    if (fields[4].starts_with('R')) TakeUpTo('\0', text);
    const std::string_view path = TakeUpTo('\0', text);
    // The other modes are those of links, submodules and deleted files.
    if (fields[1].starts_with("100")) files[std::string(path)].blob = fields[3];
  }
  return files;
}

// `what` are the arguments of `git diff` that say what to compare.
absl::StatusOr<ChangedLines::Files> DiffFiles(const std::string& root,
                                              const std::vector<std::string>& what) {
  // Git is told to mark changed lines with other characters, so that none looks like a header.
  std::vector<std::string> command = absl::StrSplit(
      "diff --raw -z --no-abbrev --patch --no-ext-diff --no-textconv --no-color --no-prefix --text "
      "--relative --find-renames --unified=0 --inter-hunk-context=0 --ignore-submodules "
      "--output-indicator-new=> --output-indicator-old=<",
      ' ');
  command.insert(command.end(), what.begin(), what.end());
  command.emplace_back("--");
  const absl::StatusOr<std::string> printed = RunGit(root, command, WithoutOwnFilters(root));
  if (!printed.ok()) return printed.status();

  std::string_view rest = *printed;
  ChangedLines::Files files = TakeRawRecords(rest);
  auto file = files.end();
  while (!rest.empty()) {
    const std::string_view line = TakeUpTo('\n', rest);
    if (line.starts_with("+++ ")) file = files.find(NameInPatch(line.substr(4)));
    if (!line.starts_with("@@ ") || file == files.end()) continue;
    if (const Span lines = LinesOfHunk(line); lines.size() > 0) file->second.lines.push_back(lines);
  }
  return files;
}

std::vector<Span> CommonLines(const std::vector<Span>& a, const std::vector<Span>& b) {
  std::vector<Span> common;
  for (std::size_t i = 0, j = 0; i < a.size() && j < b.size(); ++(a[i].end < b[j].end ? i : j)) {
    const Span both{std::max(a[i].begin, b[j].begin), std::min(a[i].end, b[j].end)};
    if (both.begin < both.end) common.push_back(both);
  }
  return common;
}

}  // namespace

absl::StatusOr<ChangedLines> ChangedLines::Since(const std::string& revision,
                                                 const std::string& root) {
  const absl::StatusOr<std::string> base = ResolveRevision(revision, root);
  if (!base.ok()) return base.status();
  absl::StatusOr<Files> files = DiffFiles(root, {*base});
  if (!files.ok()) return files.status();
  const absl::StatusOr<std::string> untracked =
      RunGit(root, {"ls-files", "-z", "--others", "--exclude-standard"});
  if (!untracked.ok()) return untracked.status();

  ChangedLines changes(root, {*base});
  changes.revision_ = revision;
  changes.files_ = *std::move(files);
  for (const absl::string_view path : absl::StrSplit(*untracked, '\0', absl::SkipEmpty()))
    changes.files_[std::string(path)].lines = {{1, std::numeric_limits<std::size_t>::max()}};
  return changes;
}

absl::StatusOr<ChangedLines> ChangedLines::OfNested(const std::string& root) const {
  if (bases_.empty()) return ChangedLines();
  const std::string recorded =
      RunGit(root_,
             {"rev-parse", "--verify", Concat(bases_.front(), ":./", RelativePath(root, root_))})
          .value_or("");
  for (const std::string& revision :
       {recorded.substr(0, recorded.find('\n')), revision_, std::string("HEAD")}) {
    if (absl::StatusOr<ChangedLines> changes = Since(revision, root); changes.ok()) return changes;
  }
  return Since(EmptyTree(root).value_or("HEAD"), root);
}

absl::StatusOr<ChangedLines> ChangedLines::Staged(const std::string& root) {
  if (absl::Status status = CheckGitRepository(root); !status.ok()) return status;
  absl::StatusOr<Files> files = DiffFiles(root, {"--cached"});
  if (!files.ok()) return files.status();
  ChangedLines changes(root, {"HEAD"});
  if (RunGit(root, {"rev-parse", "--verify", "MERGE_HEAD"}).ok()) {
    changes.bases_.emplace_back("MERGE_HEAD");
    absl::StatusOr<Files> unmerged = DiffFiles(root, {"--cached", "MERGE_HEAD"});
    if (!unmerged.ok()) return unmerged.status();
    std::erase_if(*files, [&](const auto& file) { return !unmerged->contains(file.first); });
    for (auto& [path, file] : *files) file.lines = CommonLines(file.lines, (*unmerged)[path].lines);
  }
  changes.files_ = *std::move(files);
  if (absl::Status status = changes.ReadStagedBytes(); !status.ok()) return status;
  return changes;
}

absl::Status ChangedLines::ReadStagedBytes() {
  if (files_.empty()) return absl::OkStatus();
  std::string blobs;
  for (const auto& [path, file] : files_) blobs += file.blob + '\n';
  const absl::StatusOr<std::string> printed = RunGit(root_, {"cat-file", "--batch"}, {}, blobs);
  if (!printed.ok()) return printed.status();
  std::string_view rest = *printed;
  std::string on_disk;
  for (auto& [path, file] : files_) {
    // "ID blob SIZE", and the bytes, each followed by a line feed.
    const std::string_view header = TakeUpTo('\n', rest);
    std::size_t size = 0;
    if (!absl::SimpleAtoi(AbslView(header.substr(header.rfind(' ') + 1)), &size) ||
        size >= rest.size())
      return absl::DataLossError(Concat(path, ": git cannot read what is staged"));
    const std::string_view bytes = rest.substr(0, size);
    rest.remove_prefix(size + 1);
    if (!ReadFile(JoinPath(root_, path), on_disk).ok() || on_disk != bytes)
      file.staged_bytes = bytes;
  }
  return absl::OkStatus();
}

bool ChangedLines::IsNewPath(std::string_view path) const {
  return std::ranges::none_of(bases_, [&](const std::string& base) {
    return RunGit(root_, {"rev-parse", "--verify", Concat(base, ":./", path)}).ok();
  });
}

}  // namespace nearmiss::base

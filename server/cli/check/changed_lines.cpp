#include "server/cli/check/changed_lines.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <limits>

#include "absl/strings/escaping.h"
#include "absl/strings/str_split.h"
#include "core/text/strings.h"
#include "server/files/descriptor.h"

extern char** environ;

namespace nearmiss {
namespace {

std::string ReadToEnd(const Descriptor& pipe) {
  std::string bytes;
  std::array<char, 65536> buffer;
  while (true) {
    const ssize_t size = read(pipe.get(), buffer.data(), buffer.size());
    if (size > 0) bytes.append(buffer.data(), size);
    if (size == 0 || (size < 0 && errno != EINTR)) return bytes;
  }
}

// For --config-env, which unlike -c takes any key.
constexpr const char* kEmptyVariable = "NEARMISS_EMPTY";

// Runs git, with no shell between, and returns what it printed. FailedPrecondition if it failed.
// `options` go before the command.
absl::StatusOr<std::string> RunGit(const std::string& root, const std::vector<std::string>& command,
                                   const std::vector<std::string>& options = {}) {
  // A repository's own configuration may name programs for git to run.
  std::vector<std::string> arguments = {
      "git", "-C", root, "-c", "core.fsmonitor=false", "-c", "core.hooksPath=/dev/null"};
  arguments.insert(arguments.end(), options.begin(), options.end());
  arguments.insert(arguments.end(), command.begin(), command.end());
  std::vector<char*> argv;
  argv.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) argv.push_back(argument.data());
  argv.push_back(nullptr);
  std::string empty_variable = Concat(kEmptyVariable, "=");
  std::vector<char*> environment = {empty_variable.data()};
  for (char** variable = environ; *variable != nullptr; ++variable)
    environment.push_back(*variable);
  environment.push_back(nullptr);

  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) return SystemError("git");
  const Descriptor output(ends[0]);
  Descriptor input(ends[1]);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input.get(), STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  const int error = posix_spawnp(&child, "git", &actions, nullptr, argv.data(), environment.data());
  posix_spawn_file_actions_destroy(&actions);
  errno = error;
  if (error != 0) return SystemError("--changed cannot run git");
  input = Descriptor();

  std::string printed = ReadToEnd(output);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (WIFEXITED(status) && WEXITSTATUS(status) == 0) return printed;
  return absl::FailedPreconditionError(
      Concat("--changed: git ", command.front(), " failed in ", root));
}

// Options that switch off the filter programs of the repository's own configuration. The user's,
// such as that of Git LFS, stay.
std::vector<std::string> WithoutOwnFilters(const std::string& root) {
  // Git fails if there are none.
  const std::string listing =
      RunGit(root, {"config", "-z", "--show-scope", "--name-only", "--get-regexp", "^filter\\."})
          .value_or("");
  const std::vector<std::string> fields = absl::StrSplit(listing, '\0');
  std::vector<std::string> options;
  for (std::size_t i = 0; i + 1 < fields.size(); i += 2) {
    if (fields[i] == "local" || fields[i] == "worktree")
      options.push_back(Concat("--config-env=", fields[i + 1], "=", kEmptyVariable));
  }
  return options;
}

absl::StatusOr<std::string> CommitOf(const std::string& revision, const std::string& root) {
  if (absl::Status status = RunGit(root, {"rev-parse", "--git-dir"}).status(); !status.ok()) {
    if (!absl::IsFailedPrecondition(status)) return status;
    return absl::InvalidArgumentError("--changed: git finds no repository that it trusts at " +
                                      root);
  }
  const std::size_t dots = revision.rfind("...");
  const bool wants_base = revision.ends_with("...") || revision.ends_with("...HEAD");
  absl::StatusOr<std::string> commit =
      wants_base
          ? RunGit(root, {"merge-base", "--end-of-options", revision.substr(0, dots), "HEAD"})
          : RunGit(root, {"rev-parse", "--verify", "--end-of-options", revision + "^{tree}"});
  if (!commit.ok()) {
    return absl::InvalidArgumentError(Concat("--changed: no revision '", revision, "' in ", root));
  }
  return commit->substr(0, commit->find('\n'));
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

}  // namespace

absl::StatusOr<ChangedLines> ChangedLines::Since(const std::string& revision,
                                                 const std::string& root) {
  const absl::StatusOr<std::string> commit = CommitOf(revision, root);
  if (!commit.ok()) return commit.status();
  // Changed lines get marks of their own, so that none can pass for a header.
  const absl::StatusOr<std::string> patch =
      RunGit(root,
             {"diff", "--no-ext-diff", "--no-textconv", "--no-color", "--no-prefix", "--text",
              "--relative", "--find-renames", "--unified=0", "--inter-hunk-context=0",
              "--ignore-submodules", "--output-indicator-new=>", "--output-indicator-old=<",
              *commit, "--"},
             WithoutOwnFilters(root));
  if (!patch.ok()) return patch.status();
  const absl::StatusOr<std::string> untracked =
      RunGit(root, {"ls-files", "-z", "--others", "--exclude-standard"});
  if (!untracked.ok()) return untracked.status();

  ChangedLines changes;
  changes.ReadPatch(*patch);
  for (const absl::string_view path : absl::StrSplit(*untracked, '\0', absl::SkipEmpty())) {
    changes.lines_[std::string(path)] = {{1, std::numeric_limits<std::size_t>::max()}};
  }
  return changes;
}

void ChangedLines::ReadPatch(std::string_view patch) {
  std::string path;
  for (const absl::string_view each : absl::StrSplit(AbslView(patch), '\n')) {
    const std::string_view line = StdView(each);
    if (line.starts_with("+++ ")) path = NameInPatch(line.substr(4));
    if (!line.starts_with("@@ ")) continue;
    if (const Span lines = LinesOfHunk(line); lines.size() > 0) lines_[path].push_back(lines);
  }
}

const std::vector<Span>* ChangedLines::Of(std::string_view path) const {
  const auto found = lines_.find(path);
  return found == lines_.end() ? nullptr : &found->second;
}

void KeepReportsOnLines(std::string_view text, std::span<const Span> lines,
                        std::vector<Report>& reports) {
  std::size_t line = 1;
  std::size_t counted = 0;
  std::erase_if(reports, [&](const Report& report) {
    line += std::ranges::count(Span{counted, report.span.begin}.In(text), '\n');
    counted = report.span.begin;
    while (!lines.empty() && lines.front().end <= line) lines = lines.subspan(1);
    return lines.empty() || line < lines.front().begin;
  });
}

}  // namespace nearmiss

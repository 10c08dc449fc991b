#include "server/cli/check/survey.h"

#include <utility>

#include "core/text/strings.h"
#include "server/cli/check/stdin_words.h"
#include "server/cli/output/progress_bar.h"
#include "server/cli/output/terminal.h"
#include "server/files/atomic_file.h"
#include "server/files/in_order.h"
#include "server/files/paths.h"
#include "server/files/workspace_root.h"
#include "server/settings/word_file.h"
#include "server/spelling/checker_pool.h"
#include "server/spelling/left_out.h"
#include "server/workspace/walk.h"
#include "server/workspace/words_around.h"

namespace nearmiss {
namespace {

absl::Status ReadInput(CheckedFile& file) {
  if (file.input->is_stdin()) {
    file.text = *file.input->stdin_bytes;
    file.stored.is_binary = IsBinary(file.text);
    file.stored.encoding = DecodeText(file.text);
    return absl::OkStatus();
  }
  absl::StatusOr<TextFile> stored = ReadText(file.input->path, file.text);
  if (stored.ok()) file.stored = *stored;
  return stored.status();
}

}  // namespace

// The checkers for the files' workspaces, with the words counted as they are now.
class Survey::Checkers {
 public:
  explicit Checkers(const Survey& survey) {
    std::map<std::string, std::vector<std::string>> files_by_root;
    for (const Input& input : survey.inputs_) {
      if (input.is_stdin()) {
        std::string text = *input.stdin_bytes;
        DecodeText(text);
        of_stdin_.emplace(WordsOfStandardInput(text, input.root, survey.options_.stdin_name));
      } else {
        files_by_root[input.root].push_back(input.path);
      }
    }
    ProgressBar progress("Counting words");
    const auto show = [&](std::size_t done, std::size_t total) { progress.Update(done, total); };
    for (const auto& [root, files] : files_by_root)
      by_root_.try_emplace(root, WordsAround(root, files, show));
  }

  CheckerPool& For(const Input& input) {
    return input.is_stdin() ? *of_stdin_ : by_root_.at(input.root);
  }

 private:
  std::optional<CheckerPool> of_stdin_;
  std::map<std::string, CheckerPool> by_root_;
};

struct Survey::Outcome {
  CheckedFile file;
  absl::Status status = {};
  std::string_view why_left_out = {};
  std::vector<absl::Status> problems = {};
};

Survey::Survey(const CheckOptions& options)
    : options_(options),
      resolver_(
          {.overrides = options.overrides, .on_problem = [this](const SettingsProblem& problem) {
             if (problem.is_error) has_bad_settings_ = true;
             problem.is_error ? NoteFailure(problem.ToString()) : Note(problem.ToString());
           }}) {
  std::set<std::string> seen;
  for (const std::string& path : options.paths) AddInputs(path, seen);
  if (options.changed_since) FindChanges(*options.changed_since);
}

void Survey::AddInputs(const std::string& path, std::set<std::string>& seen) {
  if (path == "-") {
    if (stdin_bytes_) return;
    absl::StatusOr<std::string> bytes = ReadStandardInput();
    if (!bytes.ok()) return NoteFailure(StdView(bytes.status().message()));
    stdin_bytes_ = *std::move(bytes);
    const std::string name = options_.stdin_name.value_or(path);
    return AddInput({name, WorkspaceRoot(name), true, &*stdin_bytes_});
  }
  const std::string root = WorkspaceRoot(path);
  const bool is_named = !IsFolder(path);
  WalkResult walk = Walk(path, {.honour_ignore_files = !options_.no_ignore});
  for (const absl::Status& error : walk.errors) NoteFailure(StdView(error.message()));
  for (WalkedFile& file : walk.files) {
    if (options_.paths.size() > 1 && !seen.insert(AbsolutePath(file.path)).second) continue;
    AddInput({std::move(file.path), root, is_named});
  }
}

void Survey::AddInput(Input input) {
  const bool has_name = !input.is_stdin() || options_.stdin_name;
  if (const auto reason = has_name ? resolver_.WhyExcluded(input.path) : std::nullopt) {
    return NoteLeftOut(input, *reason);
  }
  inputs_.push_back(std::move(input));
}

void Survey::FindChanges(const std::string& revision) {
  for (const Input& input : inputs_) {
    if (changes_.contains(input.root)) continue;
    absl::StatusOr<ChangedLines> lines = ChangedLines::Since(revision, input.root);
    if (!lines.ok()) NoteFailure(StdView(lines.status().message()));
    changes_.emplace(input.root, std::move(lines).value_or(ChangedLines()));
  }
}

Survey::Outcome Survey::Check(const Input& input, Checkers& checkers) const {
  Outcome outcome{{&input}};
  CheckedFile& file = outcome.file;
  const std::string path_from_root(RelativePath(AbsolutePath(input.path), input.root));
  const std::vector<Span>* changed = nullptr;
  if (options_.changed_since) {
    changed = changes_.at(input.root).Of(path_from_root);
    if (changed == nullptr) return outcome;
  }
  if (const absl::Status read = ReadInput(file); !read.ok()) {
    if (absl::IsNotFound(read)) {
      outcome.why_left_out = "it has vanished";
    } else {
      outcome.status = read;
    }
    return outcome;
  }
  const std::shared_ptr<const Settings> settings = resolver_.For(input.path);
  outcome.why_left_out =
      file.stored.is_binary ? "binary" : WhyLeftOut(path_from_root, file.text, *settings);
  if (!outcome.why_left_out.empty()) return outcome;

  file.type = &DetectFileType(input.path, file.text);
  CheckResult result = checkers.For(input).For(settings)->Check(file.text, *file.type);
  file.reports = std::move(result.reports);
  outcome.problems = std::move(result.problems);
  if (changed != nullptr) KeepReportsOnLines(file.text, *changed, file.reports);
  return outcome;
}

void Survey::ForEachFile(absl::FunctionRef<bool(const CheckedFile&)> visit) {
  Checkers checkers(*this);
  ProgressBar progress("Checking");
  std::set<std::string> problems;
  std::size_t done = 0;
  InOrder(
      inputs_.size(), [&](std::size_t index) { return Check(inputs_[index], checkers); },
      [&](const Outcome& outcome) {
        const CheckedFile& file = outcome.file;
        progress.Update(++done, inputs_.size());
        if (!outcome.status.ok()) NoteFailure(StdView(outcome.status.message()));
        if (!outcome.why_left_out.empty()) NoteLeftOut(*file.input, outcome.why_left_out);
        for (const absl::Status& problem : outcome.problems) {
          // A missing language would be named with every file.
          const bool is_new = problems.emplace(problem.message()).second;
          if (!is_new && !absl::IsResourceExhausted(problem)) continue;
          NoteFailure(Concat(file.input->path, ": ", problem.message()));
        }
        if (!file.reports.empty()) progress.Erase();
        return file.type == nullptr || visit(file);
      });
}

void Survey::RemoveLeftoversOfFixes() const {
  std::set<std::string_view> folders;
  for (const Input& input : inputs_) {
    if (!input.is_stdin()) folders.insert(ParentPath(input.path));
  }
  for (const std::string_view folder : folders) RemoveLeftovers(std::string(folder));
}

std::size_t Survey::Accept(const std::string& root, std::span<const std::string> words) {
  const absl::StatusOr<std::size_t> added = AddWords(WorkspaceWordsPath(root), words);
  if (!added.ok()) NoteFailure(StdView(added.status().message()));
  resolver_.Reload();
  return added.value_or(0);
}

void Survey::Note(const std::string& message) {
  const std::lock_guard lock(notes_mutex_);
  if (notes_.insert(message).second) PrintError(message);
}

void Survey::NoteFailure(std::string_view message) {
  Note(std::string(message));
  has_failed_ = true;
}

void Survey::NoteRefusal(const absl::Status& status) {
  const std::string message(status.message());
  absl::IsFailedPrecondition(status) ? Note(message) : NoteFailure(message);
}

void Survey::NoteLeftOut(const Input& input, std::string_view reason) {
  if (options_.verbose || input.was_named) Note(Concat(input.path, ": not checked: ", reason));
}

}  // namespace nearmiss

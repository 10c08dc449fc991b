#include "server/cli/check/survey.h"

#include <condition_variable>
#include <utility>

#include "core/text/strings.h"
#include "server/cli/check/stdin_words.h"
#include "server/cli/check/translations.h"
#include "server/cli/output/progress_bar.h"
#include "server/cli/output/terminal.h"
#include "server/files/atomic_file.h"
#include "server/files/parallel.h"
#include "server/files/paths.h"
#include "server/files/workspace_root.h"
#include "server/settings/word_file.h"
#include "server/workspace/generated.h"
#include "server/workspace/walk.h"
#include "server/workspace/words_around.h"

namespace nearmiss {
namespace {

// Calls work(index) on all cores, and take(result) with the results in order, one at a time, until
// it returns false. Only so many results wait for their turn.
template <typename Work, typename Take>
void InOrder(std::size_t count, Work work, Take take) {
  std::vector<std::optional<decltype(work(0))>> waiting(32 * WorkerCount());
  std::mutex mutex;
  std::condition_variable has_room;
  std::size_t next = 0;
  ParallelFor(count, [&](std::size_t /*worker*/, std::size_t index) {
    std::unique_lock lock(mutex);
    has_room.wait(lock, [&] { return index < next + waiting.size(); });
    if (next == count) return;
    lock.unlock();
    auto result = work(index);
    lock.lock();
    waiting[index % waiting.size()] = std::move(result);
    while (next < count && waiting[next % waiting.size()]) {
      const bool goes_on = take(*std::exchange(waiting[next % waiting.size()], std::nullopt));
      next = goes_on ? next + 1 : count;
    }
    has_room.notify_all();
  });
}

}  // namespace

// One checker for each pair of counts and settings.
class Survey::Checkers {
 public:
  explicit Checkers(const Survey& survey) : survey_(survey) {
    std::map<std::string, std::vector<std::string>> files_by_root;
    for (const Input& input : survey.inputs_) {
      if (!input.is_stdin) files_by_root[input.root].push_back(input.path);
    }
    ProgressBar progress("Counting words");
    for (const auto& [root, files] : files_by_root) {
      vocabularies_[root] = WordsAround(
          root, files, [&](std::size_t done, std::size_t total) { progress.Update(done, total); });
    }
  }

  const Checker& For(const CheckedFile& file) {
    const Input& input = *file.input;
    const std::shared_ptr<const Settings> settings = survey_.resolver_.For(input.path);
    const std::lock_guard lock(mutex_);
    if (input.is_stdin) {
      vocabularies_["-"] = WordsOfStandardInput(file.text, input.root, survey_.options_.stdin_name);
    }
    const Vocabulary& vocabulary = *vocabularies_.at(input.is_stdin ? "-" : input.root);
    return checkers_.try_emplace({&vocabulary, settings.get()}, settings, vocabulary).first->second;
  }

 private:
  const Survey& survey_;
  std::mutex mutex_;
  std::map<std::string, std::shared_ptr<const Vocabulary>> vocabularies_;
  std::map<std::pair<const Vocabulary*, const Settings*>, Checker> checkers_;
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
    return AddInput({name, WorkspaceRoot(name), true, true});
  }
  const std::string root = WorkspaceRoot(path);
  const bool is_named = !IsFolder(path);
  WalkResult walk = Walk(path, {.honour_ignore_files = !options_.no_ignore});
  for (const absl::Status& error : walk.errors) NoteFailure(StdView(error.message()));
  for (WalkedFile& file : walk.files) {
    if (options_.paths.size() > 1 && !seen.insert(AbsolutePath(file.path)).second) continue;
    AddInput({std::move(file.path), root, false, is_named});
  }
}

void Survey::AddInput(Input input) {
  const bool has_name = !input.is_stdin || options_.stdin_name;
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

absl::Status Survey::Read(CheckedFile& file) const {
  if (file.input->is_stdin) {
    file.text = *stdin_bytes_;
    file.stored.is_binary = IsBinary(file.text);
    file.stored.encoding = DecodeText(file.text);
    return absl::OkStatus();
  }
  absl::StatusOr<TextFile> stored = ReadText(file.input->path, file.text);
  if (stored.ok()) file.stored = *stored;
  return stored.status();
}

Survey::Outcome Survey::Check(const Input& input, Checkers& checkers) const {
  Outcome outcome{{&input}};
  CheckedFile& file = outcome.file;
  const std::vector<Span>* changed = nullptr;
  if (options_.changed_since) {
    changed = changes_.at(input.root).Of(RelativePath(AbsolutePath(input.path), input.root));
    if (changed == nullptr) return outcome;
  }
  outcome.status = Read(file);
  if (!outcome.status.ok()) return outcome;
  outcome.why_left_out =
      file.stored.is_binary ? "binary" : WhyGenerated(input.path, file.text).value_or("");
  if (IsForeignTranslation(RelativePath(AbsolutePath(input.path), input.root),
                           resolver_.For(input.path)->languages) &&
      file.text.find("nearmiss:language") == std::string::npos) {
    outcome.why_left_out = "a translation into a language that is not set";
  }
  if (!outcome.why_left_out.empty()) return outcome;

  file.type = &DetectFileType(input.path, file.text);
  CheckResult result = checkers.For(file).Check(file.text, *file.type);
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
          if (!problems.emplace(problem.message()).second) continue;
          NoteFailure(Concat(file.input->path, ": ", problem.message()));
        }
        if (!file.reports.empty()) progress.Erase();
        return file.type == nullptr || visit(file);
      });
}

absl::StatusOr<Rewrite> Survey::Rewritten(const CheckedFile& file,
                                          std::span<const Fix> fixes) const {
  const std::string& path = file.input->path;
  Rewrite rewrite;
  if (file.input->is_stdin) {
    rewrite.before = *stdin_bytes_;
  } else {
    const absl::StatusOr<FileStamp> stamp = ReadFile(path, rewrite.before);
    if (!stamp.ok()) return stamp.status();
    if (*stamp != file.stored.stamp) {
      return absl::AbortedError(path + ": changed since it was checked, so it was left");
    }
  }
  std::vector<ByteEdit> edits;
  edits.reserve(fixes.size());
  for (const Fix& fix : fixes) edits.push_back({fix.span, fix.replacement});
  absl::StatusOr<std::string> after = EditEncodedText(rewrite.before, file.stored.encoding, edits);
  if (!after.ok())
    return absl::FailedPreconditionError(Concat(path, ": ", after.status().message()));
  rewrite.after = *std::move(after);
  return rewrite;
}

absl::Status Survey::Write(const CheckedFile& file, std::span<const Fix> fixes) {
  absl::StatusOr<Rewrite> rewrite = Rewritten(file, fixes);
  if (!rewrite.ok()) return rewrite.status();
  if (!file.input->is_stdin)
    return ReplaceFile(file.input->path, file.stored.stamp, rewrite->after);
  stdin_bytes_ = std::move(rewrite->after);
  return absl::OkStatus();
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
  const std::lock_guard lock(notes_mutex_);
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

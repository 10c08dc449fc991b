#include "server/engine/check/workspace_check.h"

#include <xxhash.h>

#include <algorithm>
#include <utility>

#include "server/base/paths/paths.h"
#include "server/base/threads/parallel.h"
#include "server/engine/check/rules_fingerprint.h"
#include "server/syntax/origin/data.h"
#include "server/workspace/counts/indexed_words.h"
#include "server/workspace/documents/document_words.h"
#include "server/workspace/index/index_store.h"
#include "server/workspace/index/indexer.h"

namespace nearmiss::engine {
namespace {

// Costs, in bytes of text that take as long to check: opening a file, and comparing one changed
// count.
constexpr std::uint64_t kCostOfFile = 1024;
constexpr std::uint64_t kCostOfChangedCount = 16;
// Rewriting the cache costs about as much as checking 1/kTextPerRewrite of the workspace's text,
// and at least kLeastCostOfRewrite bytes.
constexpr std::uint64_t kTextPerRewrite = 200;
constexpr std::uint64_t kLeastCostOfRewrite = std::uint64_t{128} << 10;

std::uint64_t HashOfText(std::string_view text) { return XXH3_64bits(text.data(), text.size()); }

absl::StatusOr<syntax::SourceFile> ReadInput(const Input& input, std::string& text) {
  if (!input.is_stdin()) return syntax::ReadSource(input.path, text);
  text = *input.stdin_bytes;
  const bool is_binary = base::IsBinary(text);
  const base::TextFile stored{
      .stamp = {.size = text.size()}, .is_binary = is_binary, .encoding = base::DecodeText(text)};
  return syntax::SourceFile{stored, syntax::ClassifySource(input.path, text), !is_binary};
}

bool IsLargeData(std::string_view why_left_out, std::uint64_t size) {
  return size >= syntax::kLargeData && why_left_out.starts_with("data");
}

// Reads the file and asks WhyLeftOut. The outcome has a file type only if the file is to be
// checked.
FileOutcome ReadAndAdmit(const Input& input, std::string_view path_from_root) {
  FileOutcome outcome{{&input}};
  const absl::StatusOr<syntax::SourceFile> source = ReadInput(input, outcome.file.text);
  if (!source.ok()) {
    if (absl::IsNotFound(source.status())) {
      outcome.why_left_out = "it has vanished";
    } else {
      outcome.status = source.status();
    }
    return outcome;
  }
  outcome.file.stored = source->stored;
  outcome.why_left_out = WhyLeftOut(path_from_root, *source, outcome.file.text, *input.settings);
  outcome.is_large_data = IsLargeData(outcome.why_left_out, source->stored.stamp.size);
  if (outcome.why_left_out.empty()) {
    outcome.file.type = source->kind.type;
  } else {
    std::string().swap(outcome.file.text);
  }
  return outcome;
}

// Nothing if the verdict depends on more than the text, the settings and the counts.
std::optional<FileVerdict> VerdictOf(const spelling::SiftedText& sifted,
                                     const spelling::CheckResult& result) {
  if (result.is_cancelled || !result.problems.empty() ||
      sifted.local_rules != spelling::LocalRules{})
    return std::nullopt;
  FileVerdict verdict{
      .reports = result.reports, .other_languages = result.other_languages, .memo = sifted.memo};
  for (const spelling::SiftedBlock& block : sifted.blocks) {
    for (const spelling::Suspect& suspect : block.findings.suspects) {
      if (suspect.word != nullptr && suspect.is_first) verdict.words.push_back(suspect.word);
    }
  }
  return verdict;
}

}  // namespace

WorkspaceCheck::WorkspaceCheck(WorkspaceFiles files, const base::OnProgress& progress,
                               std::stop_token stop)
    : files_(std::move(files)),
      stop_(std::move(stop)),
      list_(std::move(files_.counted), files_.root, "") {
  if (files_.cache_path) {
    cache_ = VerdictCache::Open(*files_.cache_path).value_or(nullptr);
    if (cache_) {
      list_.Attach(cache_->counts());
    } else if (auto index = workspace::OpenIndex(files_.root); index.ok()) {
      list_.Attach(*std::move(index));
    }
  }
  MatchCheckedFiles();
  CountAndSift(progress);
  words_ = workspace::IndexedWords(list_);
  later_words_->ForwardTo(*words_);
  if (cache_ && !stop_.stop_requested()) CompareWithCache();
}

void WorkspaceCheck::MatchCheckedFiles() {
  const std::vector<workspace::ListedFile>& counted = list_.files();
  states_.resize(counted.size());
  RulesFingerprints fingerprints;
  const workspace::ListedFile* next = counted.data();  // They mostly come in order.
  for (const auto& [input, path] : files_.checked) {
    const bool is_next = next != counted.data() + counted.size() && next->path == path;
    const workspace::ListedFile* listed = input->is_stdin() ? nullptr
                                          : is_next         ? next
                                                            : list_.Find(path);
    listed_.push_back(listed);
    if (listed == nullptr) continue;
    next = listed + 1;
    const std::uint64_t rules = fingerprints.Of(*input->settings);
    settings_by_rules_.try_emplace(rules, input->settings);
    states_[listed - counted.data()] = {input, rules};
  }
}

void WorkspaceCheck::CountAndSift(const base::OnProgress& progress) {
  std::vector<std::unique_ptr<spelling::SuspectFinder>> finders(base::WorkerCount());
  const auto sift = [&](std::size_t worker, const workspace::ListedFile& listed,
                        const syntax::SourceFile& file, std::string_view text,
                        workspace::WordCounter& counter) {
    avoidable_bytes_ += kCostOfFile + text.size();
    FileState& state = states_[&listed - list_.files().data()];
    if (state.input == nullptr || file.stored.stamp != listed.stamp) return false;
    const std::shared_ptr<const settings::Settings>& settings = state.input->settings;
    if (const std::string_view why =
            WhyLeftOut(base::RelativePath(listed.path, root()), file, text, *settings);
        !why.empty()) {
      state.verdict = {.why_left_out = why};
      return false;
    }
    if (!finders[worker])
      finders[worker] = std::make_unique<spelling::SuspectFinder>(counter.scanner());
    state.text_hash = HashOfText(text);
    checkers_.For(settings)->Sift(text, *file.kind.type, state.sifted.emplace(),
                                  {.counter = &counter, .finder = finders[worker].get()});
    return true;
  };
  // A file that cannot be read counts for nothing. If it is to be checked, Check names the cause.
  workspace::IndexInMemory(list_, {.parts = workspace::IndexParts::kWordCounts,
                                   .waits_for_writes = false,
                                   .on_text = sift,
                                   .progress = progress,
                                   .stop = stop_});
}

void WorkspaceCheck::CompareWithCache() {
  spelling::CountChanges changes;
  workspace::ForEachWordSince(*cache_->counts(), list_,
                              [&](std::string_view key, const workspace::WordUsage& then) {
                                changes.Add(key, then, words_->Usage(key));
                                avoidable_bytes_ += kCostOfChangedCount;
                              });
  workspace::ForEachNameUseSince(*cache_->counts(), list_,
                                 [&](syntax::NameUse use) { changes.Add(use); });
  cache_->SetChanges(std::move(changes), spelling::ScaleOf(*words_));
}

spelling::WordMemo* WorkspaceCheck::MemoOf(std::uint64_t rules) {
  const auto settings = settings_by_rules_.find(rules);
  if (settings == settings_by_rules_.end()) return nullptr;
  const std::lock_guard lock(memos_mutex_);
  std::shared_ptr<spelling::WordMemo>& memo = memos_[rules];
  if (!memo) memo = checkers_.For(settings->second)->MemoFor();
  return memo.get();
}

FileOutcome WorkspaceCheck::Check(std::size_t place) {
  const workspace::ListedFile* listed = listed_[place];
  // Uncounted: standard input, an ignored file, or a file that changed while it was being counted.
  if (listed == nullptr || listed->segment == nullptr) return CheckUncounted(files_.checked[place]);
  return CheckCounted(*listed, states_[listed - list_.files().data()]);
}

std::optional<FileVerdict> WorkspaceCheck::KnownVerdict(const workspace::ListedFile& listed,
                                                        FileState& state) {
  if (state.sifted && !spelling::Checker::MayHaveResult(*state.sifted)) {
    state.verdict = VerdictOf(*state.sifted, {});
    state.sifted.reset();
    return FileVerdict{};
  }
  if (state.verdict) return state.verdict;
  if (!cache_ || listed.segment != cache_->counts().get()) return std::nullopt;
  return cache_->Find(listed.number, state.rules, [&] { return MemoOf(state.rules); });
}

FileOutcome WorkspaceCheck::CheckCounted(const workspace::ListedFile& listed, FileState& state) {
  std::optional<FileVerdict> known = KnownVerdict(listed, state);
  if (known && (!known->why_left_out.empty() || known->reports.empty())) {
    return {.file = {state.input},
            .why_left_out = known->why_left_out,
            .is_large_data = IsLargeData(known->why_left_out, listed.stamp.size),
            .other_languages = known->other_languages};
  }

  FileOutcome outcome = ReadAndAdmit(*state.input, base::RelativePath(listed.path, root()));
  CheckedFile& file = outcome.file;
  const bool is_as_counted = file.stored.stamp == listed.stamp;
  if (file.type == nullptr) {
    if (is_as_counted && !outcome.why_left_out.empty())
      state.verdict = {.why_left_out = outcome.why_left_out};
    return outcome;
  }
  const auto fits_text = [&](const spelling::Report& report) {
    return report.span.end <= file.text.size();
  };
  if (known && is_as_counted && std::ranges::all_of(known->reports, fits_text)) {
    file.reports = std::move(known->reports);
    outcome.other_languages = known->other_languages;
    return outcome;
  }

  spelling::SiftedText sifted;
  if (state.sifted && state.text_hash == HashOfText(file.text)) {
    sifted = *std::exchange(state.sifted, std::nullopt);
  } else {
    avoidable_bytes_ += kCostOfFile + file.text.size();
    if (!checkers_.For(state.input->settings)->Sift(file.text, *file.type, sifted, {.stop = stop_}))
      return outcome;
  }
  spelling::CheckResult result = spelling::Checker::Assess(file.text, *file.type, sifted, stop_);
  if (is_as_counted) state.verdict = VerdictOf(sifted, result);
  file.reports = std::move(result.reports);
  outcome.problems = std::move(result.problems);
  outcome.other_languages = result.other_languages;
  return outcome;
}

// As an editor checks a document: by its own words and those of the workspace's other files.
FileOutcome WorkspaceCheck::CheckUncounted(const WorkspaceFiles::Checked& checked) const {
  FileOutcome outcome = ReadAndAdmit(*checked.input, base::RelativePath(checked.path, root()));
  CheckedFile& file = outcome.file;
  if (file.type == nullptr) return outcome;
  // Standard input may stand for a counted file, and a link to a folder may lead to one.
  const workspace::ListedFile* replaced = list_.Find(checked.path);
  if (replaced == nullptr && !root().empty()) {
    const std::string real_path = base::RealPathToName(checked.path);
    replaced =
        list_.Find(base::JoinPath(root(), base::RelativePath(real_path, base::RealPath(root()))));
  }
  const std::shared_ptr<const workspace::Vocabulary> others =
      replaced == nullptr ? words_ : workspace::IndexedWords(list_, replaced->path);
  const workspace::DocumentWords own(file.text);
  const workspace::JoinedVocabulary all(*others, own);
  spelling::CheckResult result =
      spelling::Checker(checked.input->settings, all).Check(file.text, *file.type, stop_);
  file.reports = std::move(result.reports);
  outcome.problems = std::move(result.problems);
  outcome.other_languages = result.other_languages;
  return outcome;
}

std::vector<std::string> WorkspaceCheck::Paths() const {
  std::vector<std::string> paths;
  for (const workspace::ListedFile& listed : list_.files()) paths.push_back(listed.path);
  for (std::size_t i = 0; i < listed_.size(); ++i) {
    const auto& [input, path] = files_.checked[i];
    if (listed_[i] == nullptr && !input->is_stdin()) paths.push_back(path);
  }
  return paths;
}

void WorkspaceCheck::StoreIfWorthwhile() {
  if (!files_.cache_path || list_.segments().empty() || !list_.IsIntact()) return;
  const std::uint64_t cost =
      std::max(kLeastCostOfRewrite, workspace::TotalsOf(list_).bytes / kTextPerRewrite);
  if (cache_ && avoidable_bytes_ < cost) return;

  VerdictCacheWriter writer(spelling::ScaleOf(*words_));
  for (const workspace::ListedFile& listed : list_.files()) {
    if (listed.segment == nullptr) continue;
    const FileState& state = states_[&listed - list_.files().data()];
    if (state.verdict) {
      writer.Add(state.rules, *state.verdict);
    } else if (cache_ && listed.segment == cache_->counts().get()) {
      writer.AddFrom(*cache_, listed.number, [&](std::uint64_t rules) { return MemoOf(rules); });
    } else {
      writer.AddUnchecked();
    }
  }
  writer.Store(*files_.cache_path, list_).IgnoreError();
}

}  // namespace nearmiss::engine

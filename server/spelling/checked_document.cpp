#include "server/spelling/checked_document.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "server/syntax/words/counted_words.h"
#include "server/workspace/documents/text_change.h"

namespace nearmiss::spelling {
namespace {

constexpr std::size_t kDocumentBlockBytes = 2048;
// After a larger change it is cheaper to judge every word again than to find which to judge.
constexpr std::size_t kLargestTrackedChange = std::size_t{16} << 10;
// Each keystroke adds a half-typed word to the memo. This many are allowed before it is renewed.
constexpr std::size_t kToleratedOldWords = 5000;

}  // namespace

CheckedDocument::CheckedDocument(std::shared_ptr<const std::string> text,
                                 const syntax::FileType& type,
                                 std::shared_ptr<const settings::Settings> settings,
                                 std::shared_ptr<workspace::DocumentIndex> index)
    : type_(type),
      settings_(std::move(settings)),
      index_(std::move(index)),
      latest_(std::move(text)) {
  vocabulary_.ForwardTo(index_->words());
}

CheckResult CheckedDocument::Check(std::shared_ptr<const workspace::Vocabulary> others,
                                   const std::stop_token& stop) {
  const std::unique_lock lock = index_->LockAt(latest_);
  if (others != others_) UseOthers(std::move(others));
  if (!text_ ||
      (first_word_count_ && sifted_.memo->size() > 2 * *first_word_count_ + kToleratedOldWords))
    StartOver();
  if (text_ != latest_) CatchUp();
  if (const int scale = ScaleOf(vocabulary_); std::exchange(scale_, scale) != scale)
    ForgetVerdicts();

  if (!Checker(settings_, vocabulary_).Sift(*text_, type_, sifted_, {.stop = stop}))
    return {.reports = {}, .problems = {}, .is_cancelled = true};
  if (!first_word_count_) first_word_count_ = sifted_.memo->size();
  return Checker::Assess(*text_, type_, sifted_, stop);
}

Explanation CheckedDocument::Explain(std::size_t word_end) const {
  const std::unique_lock lock = index_->LockAt(text_);
  return Checker::Explain(*text_, type_, sifted_, word_end);
}

void CheckedDocument::StartOver() {
  sifted_ = {.blocks = workspace::CutIntoBlocks<SiftedBlock>(*latest_, kDocumentBlockBytes),
             .local_rules = {},
             .memo = {}};
  text_ = latest_;
  first_word_count_.reset();
}

void CheckedDocument::UseOthers(std::shared_ptr<const workspace::Vocabulary> others) {
  others_ = std::move(others);
  vocabulary_.ForwardTo(index_->words());
  if (others_) vocabulary_.ForwardTo(joined_.emplace(*others_, index_->words()));
  ForgetVerdicts();
}

void CheckedDocument::ForgetVerdicts() {
  if (sifted_.memo) sifted_.memo->ForgetAnswers();
  for (SiftedBlock& block : sifted_.blocks) block.reports.reset();
}

// Brings the blocks and the verdicts from `text_` to `latest_`.
void CheckedDocument::CatchUp() {
  const workspace::TextChange change = workspace::ChangeBetween(*text_, *latest_);
  Recount(change);
  workspace::ReplaceChangedBlocks(sifted_.blocks, change.removed, *text_, *latest_,
                                  kDocumentBlockBytes, [](const SiftedBlock&, std::string_view) {});
  // A word's verdict reads the lines around it, which may be in another block.
  std::size_t begin = 0;
  for (SiftedBlock& block : sifted_.blocks) {
    if (begin > change.added.end + syntax::kOccurrenceReach) break;
    begin += block.size;
    if (begin + syntax::kOccurrenceReach >= change.added.begin) block = {block.size};
  }
  text_ = latest_;
}

void CheckedDocument::Recount(const workspace::TextChange& change) {
  const workspace::TextChange in_words = workspace::WidenedToWords(change, *text_);
  const std::string_view removed = in_words.removed.In(*text_);
  const std::string_view added = in_words.added.In(*latest_);
  if (!sifted_.memo || removed.size() + added.size() > kLargestTrackedChange)
    return ForgetVerdicts();

  // The index has moved on already, so undo the edit to learn the document's earlier counts.
  absl::flat_hash_map<std::string, workspace::WordUsage> earlier;
  const auto usage_of = [&](std::string_view key) -> workspace::WordUsage& {
    return earlier.try_emplace(std::string(key), index_->words().Usage(key)).first->second;
  };
  const auto one = [](bool is_code) {
    return workspace::WordUsage{.count = 1, .in_code = is_code ? 1U : 0U};
  };
  syntax::ForEachCountedWord(
      removed, [&](std::string_view key, bool is_code) { usage_of(key) += one(is_code); });
  syntax::ForEachCountedWord(
      added, [&](std::string_view key, bool is_code) { usage_of(key) -= one(is_code); });
  CountChanges changes;
  for (auto& [key, usage] : earlier) {
    usage.files = usage.count > 0 ? 1 : 0;
    if (others_) usage += others_->Usage(key);
    changes.Add(key, usage, vocabulary_.Usage(key));
  }
  const workspace::TextChange lines = workspace::WidenedToLines(change, *text_);
  absl::flat_hash_map<syntax::NameUse, int> more_names;
  syntax::ForEachNameUse(lines.removed.In(*text_), [&](syntax::NameUse use) { --more_names[use]; });
  syntax::ForEachNameUse(lines.added.In(*latest_), [&](syntax::NameUse use) { ++more_names[use]; });
  for (const auto& [use, more] : more_names) {
    if (more != 0) changes.Add(use);
  }

  const std::vector<const DoubtfulWord*> words = sifted_.memo->Update(changes);
  if (words.empty()) return;
  const absl::flat_hash_set<const DoubtfulWord*> affected(words.begin(), words.end());
  const auto is_affected = [&](const Suspect& suspect) { return affected.contains(suspect.word); };
  for (SiftedBlock& block : sifted_.blocks) {
    if (block.reports && std::ranges::any_of(block.findings.suspects, is_affected))
      block.reports.reset();
  }
}

}  // namespace nearmiss::spelling

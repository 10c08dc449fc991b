#include "server/spelling/memo/word_memo.h"

#include <algorithm>
#include <utility>

#include "core/index/string_lookup.h"
#include "server/spelling/verdict/near_names.h"

namespace nearmiss::spelling {
namespace {

std::uint64_t NewMemoId() {
  static std::atomic<std::uint64_t> last = 0;
  return ++last;
}

bool IsMentionedName(std::string_view text) {
  return text.back() == DoubtfulWord::kCalled || text.back() == DoubtfulWord::kQuoted;
}

void Forget(DoubtfulWord& word) {
  word.is_studied = false;
  word.corrections = {};
  word.counts_read = {};
}

}  // namespace

WordMemo::WordMemo(std::shared_ptr<const Rulebook> rulebook,
                   const workspace::Vocabulary& vocabulary)
    : rulebook_(std::move(rulebook)), vocabulary_(vocabulary), id_(NewMemoId()) {}

WordMemo::Shard& WordMemo::ShardOf(std::string_view word) {
  return shards_[StableHash(word) % shards_.size()];
}

DoubtfulWord* WordMemo::FindOrAddDoubtful(std::string_view word) {
  const bool is_word = word.back() != DoubtfulWord::kInSentence && !IsMentionedName(word);
  const bool may_be_forbidden = is_word && rulebook_->MayBeForbidden(word);
  if (is_word && !may_be_forbidden && rulebook_->judge().IsAlwaysCorrect(word)) return nullptr;
  Shard& shard = ShardOf(word);
  const std::lock_guard lock(shard.mutex);
  if (const auto found = shard.by_text.find(word); found != shard.by_text.end())
    return found->second;
  DoubtfulWord& entry = shard.words.emplace_back();
  entry.text = word;
  entry.number = size_++;
  entry.may_be_forbidden = may_be_forbidden;
  return shard.by_text[entry.text] = &entry;
}

Evidence WordMemo::EvidenceFor(std::string_view text, const workspace::Vocabulary& counts) const {
  const auto if_so = [](bool may_be_reported) {
    return may_be_reported ? Evidence{.at_worst = WordClass::kLikelyTypo} : Evidence{};
  };
  if (text.back() == DoubtfulWord::kInSentence) return if_so(true);
  if (IsMentionedName(text))
    return if_so(DeclaredNameNear(text.substr(0, text.size() - 1),
                                  text.back() == DoubtfulWord::kCalled, counts)
                     .has_value());
  return rulebook_->judge().Study(text, counts);
}

// Two threads may work out the same answer at once. The first to finish keeps its own.
const Evidence& WordMemo::Study(DoubtfulWord& word) {
  if (word.is_studied.load(std::memory_order_acquire)) return word.evidence;
  CountsRead read;
  read.keys.reserve(6);
  Evidence evidence = EvidenceFor(word.text, CountRecorder(vocabulary_, read));
  const std::lock_guard lock(ShardOf(word.text).mutex);
  if (!word.is_studied) {
    word.evidence = std::move(evidence);
    word.counts_read = std::move(read);
    word.is_studied.store(true, std::memory_order_release);
  }
  return word.evidence;
}

bool WordMemo::IsQuiet(DoubtfulWord& word) {
  return rulebook_->IsQuiet(Study(word)) && !word.may_be_forbidden;
}

Corrections WordMemo::Correct(DoubtfulWord& word, bool in_name) {
  Study(word);
  std::unique_ptr<Corrections>& kept = word.corrections[in_name ? 1 : 0];
  std::unique_lock lock(ShardOf(word.text).mutex);
  if (kept) return *kept;
  CountsRead read{{}, word.counts_read.near};
  lock.unlock();
  Corrections corrections =
      rulebook_->judge().Correct(word.text, in_name, CountRecorder(vocabulary_, read));
  NoteRead(word, read);
  lock.lock();
  if (!kept) kept = std::make_unique<Corrections>(std::move(corrections));
  return *kept;
}

void WordMemo::NoteRead(DoubtfulWord& word, const CountsRead& read) {
  const std::lock_guard lock(ShardOf(word.text).mutex);
  for (const std::uint32_t key : read.keys) word.counts_read.Add(key);
  if (read.near.max_edits > word.counts_read.near.max_edits) word.counts_read.near = read.near;
}

std::vector<const DoubtfulWord*> WordMemo::Update(const CountChanges& changes) {
  std::vector<const DoubtfulWord*> affected;
  if (changes.empty()) return affected;
  for (Shard& shard : shards_) {
    for (DoubtfulWord& word : shard.words) {
      if (!word.is_studied || !changes.Affect(word.counts_read.keys, word.counts_read.near))
        continue;
      const bool was_quiet = IsQuiet(word);
      Forget(word);
      // A word that was quiet and still is has no reports, so its lines need not be checked again.
      if (!was_quiet || !IsQuiet(word)) affected.push_back(&word);
    }
  }
  return affected;
}

void WordMemo::ForgetAnswers() {
  for (Shard& shard : shards_) std::ranges::for_each(shard.words, Forget);
}

}  // namespace nearmiss::spelling

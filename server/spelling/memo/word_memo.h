#pragma once
#include <array>
#include <atomic>
#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"
#include "server/spelling/memo/counts_read.h"
#include "server/spelling/rules/rulebook.h"

namespace nearmiss::spelling {

// A word, as it is written, that the dictionaries alone do not pass. Only its WordMemo changes it.
struct DoubtfulWord {
  // The text of the other kinds ends in one of these marks, which no word holds.
  static constexpr char kInSentence = ' ';  // A word that may not suit its sentence.
  static constexpr char kCalled = '(';      // The mention of a name that no code may have.
  static constexpr char kQuoted = '`';

  std::string text;
  std::uint32_t number = 0;  // In its memo, from 0.
  bool may_be_forbidden = false;
  std::atomic<bool> is_studied = false;
  Evidence evidence = {};
  // In prose, and in a name.
  std::array<std::unique_ptr<Corrections>, 2> corrections = {};
  CountsRead counts_read = {};  // For all of the above.
};

// Remembers the judge's costly answers about each doubtful word, for one rulebook and one
// vocabulary. Thread-safe, but for the calls that say otherwise.
class WordMemo {
 public:
  // The vocabulary must outlive it. It is not read before the first call of Study.
  WordMemo(std::shared_ptr<const Rulebook> rulebook, const workspace::Vocabulary& vocabulary);

  [[nodiscard]] const Rulebook& rulebook() const { return *rulebook_; }
  [[nodiscard]] const workspace::Vocabulary& vocabulary() const { return vocabulary_; }
  // No other memo of the process has it.
  [[nodiscard]] std::uint64_t id() const { return id_; }
  [[nodiscard]] std::size_t size() const { return size_; }

  // Null if the word is right whatever the counts. The entry lives as long as the memo.
  DoubtfulWord* FindOrAddDoubtful(std::string_view word);

  const Evidence& Study(DoubtfulWord& word);
  // Whether the word is never reported, whatever line it stands in.
  bool IsQuiet(DoubtfulWord& word);
  Corrections Correct(DoubtfulWord& word, bool in_name);

  // Adds to the counts on which a studied word's reports rest.
  void NoteRead(DoubtfulWord& word, const CountsRead& read);

  // For one thread alone, once the vocabulary has changed. Forgets the answers that the changes may
  // turn, and returns the words whose reports may differ.
  std::vector<const DoubtfulWord*> Update(const CountChanges& changes);
  // For one thread alone.
  void ForgetAnswers();

 private:
  struct alignas(64) Shard {
    std::mutex mutex;
    absl::flat_hash_map<std::string_view, DoubtfulWord*> by_text;
    std::deque<DoubtfulWord> words;
  };

  Shard& ShardOf(std::string_view word);
  [[nodiscard]] Evidence EvidenceFor(std::string_view text,
                                     const workspace::Vocabulary& counts) const;

  const std::shared_ptr<const Rulebook> rulebook_;
  const workspace::Vocabulary& vocabulary_;
  const std::uint64_t id_;
  std::atomic<std::uint32_t> size_ = 0;
  std::array<Shard, 8> shards_;
};

}  // namespace nearmiss::spelling

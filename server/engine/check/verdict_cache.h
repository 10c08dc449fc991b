#pragma once
#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "server/spelling/memo/word_memo.h"
#include "server/spelling/report.h"
#include "server/workspace/index/file_list.h"

// What a check remembers, in one cache file: a segment with the word counts of all the files, each
// file's verdict, the doubtful words on which it rests, and the counts that each of those has read.
// `rules` is the fingerprint of a file's settings.
namespace nearmiss::engine {

struct FileVerdict {
  std::string_view why_left_out = {};  // Static text, or part of the cache.
  std::vector<spelling::Report> reports = {};
  std::uint32_t other_languages = 0;  // As in CheckResult.
  // These two are for VerdictCacheWriter. A word may be listed more than once.
  std::vector<const spelling::DoubtfulWord*> words = {};
  std::shared_ptr<spelling::WordMemo> memo = nullptr;
};

// The records of the cache file. Each `_end` member is where the record's range of another array
// ends; the range starts where the previous record's ends.
struct StoredVerdict {
  std::uint64_t rules = 0;  // 0 if the file has no verdict.
  std::uint64_t words_end = 0;
  std::uint64_t record_end = 0;
};

struct StoredWord {
  std::uint64_t text_end : 63;
  std::uint64_t is_quiet : 1;
  std::uint64_t keys_end;
  spelling::NearQuery near;
};

class VerdictCache {
 public:
  // Gives the memo for some rules, or null if no file at hand has them.
  using GetMemo = absl::FunctionRef<spelling::WordMemo*()>;

  // Fails as OpenCacheFile does, and also if another build of the program wrote the file.
  static absl::StatusOr<std::unique_ptr<VerdictCache>> Open(const std::string& path);

  // Its files are numbered as the verdicts are.
  [[nodiscard]] const std::shared_ptr<const workspace::Segment>& counts() const { return counts_; }

  // Says how the counts differ now. Until it is called, Find finds nothing.
  void SetChanges(spelling::CountChanges changes, int scale);

  // The verdict on an unchanged file, if it was reached under these rules and no change of the
  // counts can have turned it. Thread-safe.
  std::optional<FileVerdict> Find(std::uint32_t file, std::uint64_t rules, GetMemo get_memo);

 private:
  friend class VerdictCacheWriter;

  enum class WordState : std::uint8_t { kNotLookedAt, kUnaffected, kStillQuiet, kAffected };

  bool IsCurrent(std::uint32_t file, GetMemo get_memo);
  WordState Reconsider(std::uint32_t word, GetMemo get_memo) const;
  [[nodiscard]] std::span<const std::uint32_t> WordsOf(std::uint32_t file) const;
  [[nodiscard]] std::string_view RecordOf(std::uint32_t file) const;
  [[nodiscard]] std::string_view TextOf(std::uint32_t word) const;
  [[nodiscard]] std::span<const std::uint32_t> KeysOf(std::uint32_t word) const;

  std::shared_ptr<const workspace::Segment> counts_;  // It keeps the file mapped.
  std::int64_t scale_ = 0;
  std::span<const StoredVerdict> verdicts_;
  std::span<const std::uint32_t> words_of_files_;
  std::string_view records_;
  std::span<const StoredWord> words_;
  std::string_view texts_;
  std::span<const std::uint32_t> keys_;

  std::optional<spelling::CountChanges> changes_;  // None if no verdict holds.
  std::vector<std::atomic<WordState>> word_states_;
};

// Takes the verdicts of a list's indexed files, in order.
class VerdictCacheWriter {
 public:
  explicit VerdictCacheWriter(int scale) : scale_(scale) {}

  void Add(std::uint64_t rules, const FileVerdict& verdict);
  // The verdict of an older cache, if it still holds. All calls must give the same cache.
  void AddFrom(VerdictCache& cache, std::uint32_t file,
               absl::FunctionRef<spelling::WordMemo*(std::uint64_t rules)> get_memo);
  void AddUnchecked() { EndFile(0); }

  absl::Status Store(const std::string& path, const workspace::FileList& list) const;

 private:
  static constexpr std::uint32_t kUnnumbered = UINT32_MAX;

  void AddWords(const spelling::WordMemo& memo,
                std::span<const spelling::DoubtfulWord* const> words);
  std::uint32_t NewWord(std::string_view text, bool is_quiet, std::span<const std::uint32_t> keys,
                        const spelling::NearQuery& near);
  void ListWord(std::uint32_t word);
  void EndFile(std::uint64_t rules);

  const std::int64_t scale_;
  std::vector<StoredVerdict> verdicts_;
  std::vector<std::uint32_t> words_of_files_;
  std::string records_;
  std::vector<StoredWord> words_;
  std::string texts_;
  std::vector<std::uint32_t> keys_;

  // Our numbers for the words of each memo, and of the older cache.
  absl::flat_hash_map<const spelling::WordMemo*, std::vector<std::uint32_t>> numbers_by_memo_;
  std::vector<std::uint32_t> numbers_of_old_words_;
  std::vector<std::uint32_t> last_files_;  // By word: the last file that has listed it.
};

}  // namespace nearmiss::engine

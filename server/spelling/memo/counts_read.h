#pragma once
#include <bitset>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "server/workspace/counts/vocabulary.h"

// Which word counts a verdict has read, so that a change of counts costs only the verdicts that it
// can turn. The editor and the cache of `check` both rely on it.
namespace nearmiss::spelling {

// Verdicts see a count of 64 or more cut to its five highest bits. One more use of a common word
// then nearly always leaves every verdict as it is.
workspace::WordUsage Rounded(const workspace::WordUsage& usage);

// The bit width of the total word count, which is all that verdicts see of the total.
int ScaleOf(const workspace::Vocabulary& vocabulary);

// Records a call of ForEachNear. It keeps only the key's letters and length, which is enough to
// rule out most changed words as too far away.
struct NearQuery {
  std::uint64_t letters = 0;    // One bit for each, by a hash.
  std::uint32_t length = 0;     // In characters.
  std::uint32_t max_edits = 0;  // 0 if there was no search.
};

struct CountsRead {
  void Add(std::uint32_t hash);

  std::vector<std::uint32_t> keys;  // The hashes of words and of names.
  NearQuery near;
};

// Answers with the rounded counts of a vocabulary, and notes what is asked.
class CountRecorder final : public workspace::Vocabulary {
 public:
  CountRecorder(const workspace::Vocabulary& vocabulary, CountsRead& read)
      : vocabulary_(vocabulary), read_(read) {}

  [[nodiscard]] workspace::WordUsage Usage(std::string_view key) const override;
  [[nodiscard]] workspace::WordUsage Total() const override { return vocabulary_.Total(); }
  [[nodiscard]] bool Has(syntax::NameUse use) const override;
  void ForEachNear(std::string_view key, std::size_t max_edits,
                   absl::FunctionRef<void(std::string_view, std::size_t)> visit) const override;

 private:
  const workspace::Vocabulary& vocabulary_;
  CountsRead& read_;
};

// The words whose counts differ between two vocabularies of one scale.
class CountChanges {
 public:
  // It is ignored unless verdicts can see the difference.
  void Add(std::string_view key, const workspace::WordUsage& before,
           const workspace::WordUsage& after);

  // For a use of a name that may have come or gone.
  void Add(syntax::NameUse use);

  [[nodiscard]] bool empty() const { return keys_.empty(); }

  // Whether a verdict that read these counts may change. False positives are possible, false
  // negatives are not.
  [[nodiscard]] bool Affect(std::span<const std::uint32_t> keys_read, const NearQuery& near) const;

 private:
  static constexpr std::size_t kFilterBits = std::size_t{1} << 16;
  // Beyond so many, judging again is quicker than comparing with each.
  static constexpr std::size_t kMostCompared = 2000;

  std::bitset<kFilterBits> filter_;  // By the low bits of `keys_`.
  absl::flat_hash_set<std::uint32_t> keys_;
  // The letters of the words that came or went, by their length.
  std::vector<std::vector<std::uint64_t>> came_or_went_;
  std::size_t came_or_went_count_ = 0;
};

}  // namespace nearmiss::spelling

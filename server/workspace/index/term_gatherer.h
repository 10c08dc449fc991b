#pragma once
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/index/postings.h"
#include "core/text/byte_bits.h"
#include "server/workspace/vocabulary.h"

namespace nearmiss {

// Finds, in one pass, a text's tokens (the runs of letters and digits in its folded normal form)
// and its counted words, and adds them to postings.
//
// Most runs are short, plain ASCII and seen a moment ago. A small cache tallies those as they are
// written, so that folding, splitting and look-up happen once for many occurrences.
class TermGatherer {
 public:
  // `tokens` may be null. Both must outlive the gatherer.
  TermGatherer(PostingsBuilder& words, PostingsBuilder* tokens) : words_(words), tokens_(tokens) {}

  // Takes whole lines of the file at hand. Block numbers rise.
  void AddBlock(std::string_view text, std::uint32_t block);

  // Posts the file's words under its number, and returns their sums.
  WordUsage EndFile(std::uint32_t file);

 private:
  static constexpr int kCacheBits = 13;
  static constexpr std::uint32_t kNoBlock = UINT32_MAX;

  struct Uses {
    std::uint32_t count = 0;
    std::uint32_t in_code = 0;
  };
  struct CachedRun {
    PaddedBytes bytes{};
    std::uint32_t token = 0;
    std::uint32_t last_block = kNoBlock;
    Uses uses;  // In the file at hand.
  };

  void FindRuns(std::string_view text);
  void Replace(CachedRun& cached, const PaddedBytes& bytes);
  void CountWordsOf(CachedRun& cached);
  void AddUncached(std::size_t begin, std::size_t end, std::uint32_t block);
  void CountWord(std::string_view key, Uses uses);
  std::uint32_t InternToken(std::string_view token);

  PostingsBuilder& words_;
  PostingsBuilder* tokens_;

  std::string padded_;                // The block, between separators.
  std::vector<std::uint32_t> edges_;  // In it, where each run begins and ends.
  std::size_t edge_count_ = 0;
  std::vector<CachedRun> cache_ = std::vector<CachedRun>(std::size_t{1} << kCacheBits);

  // For the file at hand.
  std::vector<std::uint32_t> used_slots_;
  std::vector<std::uint32_t> used_words_;
  std::vector<Uses> word_uses_;
  std::size_t text_bytes_ = 0;
  std::size_t new_token_bytes_ = 0;
};

}  // namespace nearmiss

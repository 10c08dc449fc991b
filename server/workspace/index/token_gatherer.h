#pragma once
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/index/postings.h"
#include "core/text/byte_bits.h"

namespace nearmiss::workspace {

// Finds a text's tokens, the runs of letters and digits in its folded normal form, and adds them to
// postings. Most runs are short, plain ASCII and seen a moment ago, so a small cache holds those.
class TokenGatherer {
 public:
  // `tokens` must outlive the gatherer.
  explicit TokenGatherer(PostingsBuilder& tokens) : tokens_(tokens) {}

  // Takes whole lines of the file at hand. Block numbers rise.
  void AddBlock(std::string_view text, std::uint32_t block);
  void EndFile();

 private:
  static constexpr int kCacheBits = 13;
  static constexpr std::uint32_t kNoBlock = UINT32_MAX;

  struct CachedRun {
    PaddedBytes bytes{};  // In lower case.
    std::uint32_t token = 0;
    std::uint32_t last_block = kNoBlock;
  };

  void FindRuns(std::string_view text);
  std::uint32_t InternToken(std::string_view token);

  PostingsBuilder& tokens_;
  std::string padded_;                // The block, between separators.
  std::vector<std::uint32_t> edges_;  // In it, where each run begins and ends.
  std::size_t edge_count_ = 0;
  std::vector<CachedRun> cache_ = std::vector<CachedRun>(std::size_t{1} << kCacheBits);
  // Of the file at hand.
  std::size_t text_bytes_ = 0;
  std::size_t new_token_bytes_ = 0;
};

}  // namespace nearmiss::workspace

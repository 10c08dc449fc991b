#pragma once
#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/text/span.h"
#include "server/workspace/documents/document_words.h"

namespace nearmiss::workspace {

// What is known of the text of one open document, all in one linked suffix tree: its words for
// checking, and once a query asks, its tokens for search and its identifiers for completion. An
// edit costs the blocks that it touches.
class DocumentIndex {
 public:
  struct Block {
    std::size_t size = 0;
    std::size_t line_count = 0;  // Known once it is indexed.
    std::uint32_t id = kNotIndexed;
  };

  // Brings the index to this version of the text. All else may be called only while the lock is
  // held, so threads may ask about different versions.
  [[nodiscard]] std::unique_lock<std::mutex> LockAt(std::shared_ptr<const std::string> text);

  [[nodiscard]] const DocumentWords& words() const { return words_; }

  // Must succeed before what follows is used. False if the text has too many distinct tokens, and
  // has to be scanned.
  bool IndexBlocks();

  [[nodiscard]] const LinkedSuffixTree& tree() const { return words_.tree(); }
  // They make up the text, in order.
  [[nodiscard]] const std::vector<Block>& blocks() const { return blocks_; }

  // Visits the index in blocks() of each block that has this string of the tree as a token.
  void ForEachBlockWith(std::uint32_t string, absl::FunctionRef<void(std::size_t)> visit) const;
  // Visits the identifiers whose NormalKey is this string of the tree.
  void ForEachIdentifierOf(
      std::uint32_t string,
      absl::FunctionRef<void(std::string_view identifier, std::size_t uses)> visit) const;

  // Longer identifiers are left out.
  static constexpr std::size_t kMaxIdentifierBytes = 128;

 private:
  static constexpr std::uint32_t kNotIndexed = UINT32_MAX;

  struct StringUses {
    std::vector<std::uint32_t> block_ids;  // Also of blocks that are gone.
    std::vector<std::pair<std::string, std::size_t>> identifiers;
  };

  void ForgetBlocks();
  void ReplaceBlocks(Span removed, std::string_view new_text);
  void IndexBlock(std::string_view text, Block& block);
  void CountIdentifiers(std::string_view text, int change);
  StringUses& UsesOf(std::string_view string);

  std::mutex mutex_;
  std::shared_ptr<const std::string> text_ = std::make_shared<const std::string>();
  DocumentWords words_;
  // All below is empty until IndexBlocks is called.
  std::vector<Block> blocks_;
  std::vector<StringUses> uses_;       // By the tree's string number.
  std::vector<std::uint32_t> places_;  // By block id; kNotIndexed if the block is gone.
  std::size_t added_bytes_ = 0;        // To the tree, for tokens and identifiers.
  bool is_too_varied_ = false;
};

}  // namespace nearmiss::workspace

#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/index/descent.h"
#include "server/search/plan/block_set.h"
#include "server/workspace/documents/document_index.h"
#include "server/workspace/index/segment.h"

namespace nearmiss::search {

// A condition on blocks: that they hold a token which matches a part of the pattern. It is
// evaluated in steps of rising cost, and only while a step saves more time than it takes.
class Fragment {
 public:
  enum class State {
    kNew,
    kNodesFound,   // By descent in the tree of tokens.
    kTokensFound,  // Below those nodes.
    kBlocksFound,  // From their postings.
    kNowhere,      // No block meets it.
    kAnywhere,     // So many do that it is no use as a filter.
  };

  // The segment and the query's pattern must outlive it.
  Fragment(const workspace::Segment& segment, const DescentQuery& query);
  // A document's tree is small, so all steps are taken at once.
  Fragment(const workspace::DocumentIndex& document, const DescentQuery& query);

  [[nodiscard]] State state() const { return state_; }
  // A guess at the nanoseconds that the next step takes.
  [[nodiscard]] std::size_t NextCost() const { return next_cost_; }

  // Records that the next step would save `saving` nanoseconds of scanning. Takes it once the
  // recorded savings reach its cost, and returns whether it did.
  bool StepIfWorthwhile(std::size_t saving);

  // In the state kBlocksFound.
  [[nodiscard]] const BlockSet& blocks() const { return *blocks_; }
  [[nodiscard]] std::size_t weight() const { return list_bytes_; }

 private:
  void FindNodes();
  void FindTokens();
  void FindBlocks();
  void MoveTo(State state, std::size_t next_cost = 0);

  const workspace::Segment* segment_ = nullptr;
  DescentQuery query_;
  State state_ = State::kNew;
  std::size_t next_cost_ = 0;
  std::size_t savings_ = 0;
  std::vector<FlatSuffixTree::Node> nodes_;
  std::vector<std::uint32_t> tokens_;
  std::size_t list_bytes_ = 0;
  std::optional<BlockSet> blocks_;
};

}  // namespace nearmiss::search

#include "server/search/plan/fragment.h"

#include <algorithm>
#include <array>

namespace nearmiss::search {
namespace {

// Rough times in nanoseconds, on the vocabulary of a large tree.
constexpr std::array<std::size_t, 3> kDescentCostByEdits = {0, 60'000, 2'000'000};
constexpr std::size_t kCostPerSuffix = 30;
constexpr std::size_t kCostPerToken = 30;
constexpr std::size_t kCostPerListByte = 2;

// Past these limits a fragment is in most blocks, and is not used as a filter.
constexpr std::size_t kMaxSuffixes = 100'000;
constexpr std::size_t kMaxListBytesPerBlock = 2;
constexpr std::size_t kAlwaysReadListBytes = 10'000;

// With as many edits as characters, even the empty text between two separators matches.
bool IsTooShortToFilter(const DescentQuery& query) {
  const bool is_whole_token = query.starts_string && query.ends_string;
  return query.pattern.size() <= (is_whole_token ? 1 : 2) * query.max_edits;
}

}  // namespace

Fragment::Fragment(const workspace::DocumentIndex& document, const DescentQuery& query)
    : query_(query) {
  // Most blocks hold any single letter, and listing them would take longer than the scan.
  if (IsTooShortToFilter(query) || query.pattern.size() == 1) {
    MoveTo(State::kAnywhere);
    return;
  }
  BlockSet& blocks = blocks_.emplace(document.blocks().size());
  Descend(document.tree(), query, [&](LinkedSuffixTree::Node node, std::size_t) {
    document.tree().ForEachString(node, [&](std::uint32_t token) {
      document.ForEachBlockWith(token, [&](std::size_t block) { blocks.Add(block); });
    });
  });
  MoveTo(blocks.Count() == 0 ? State::kNowhere : State::kBlocksFound);
}

Fragment::Fragment(const workspace::Segment& segment, const DescentQuery& query)
    : segment_(&segment), query_(query) {
  if (IsTooShortToFilter(query)) {
    MoveTo(State::kAnywhere);
  } else {
    const std::size_t whole_tree = segment.tokens().terms().Root().suffix_count() * kCostPerSuffix;
    MoveTo(State::kNew, std::min(kDescentCostByEdits.at(query.max_edits), whole_tree));
    StepIfWorthwhile(0);
  }
}

bool Fragment::StepIfWorthwhile(std::size_t saving) {
  savings_ += saving;
  if (savings_ < next_cost_) return false;
  if (state_ == State::kNew) {
    FindNodes();
  } else if (state_ == State::kNodesFound) {
    FindTokens();
  } else if (state_ == State::kTokensFound) {
    FindBlocks();
  }
  return true;
}

void Fragment::MoveTo(State state, std::size_t next_cost) {
  state_ = state;
  next_cost_ = next_cost;
  savings_ = 0;
}

void Fragment::FindNodes() {
  std::size_t suffixes = 0;
  Descend(segment_->tokens().terms(), query_, [&](const FlatSuffixTree::Node& node, std::size_t) {
    nodes_.push_back(node);
    suffixes += node.suffix_count();
  });
  if (suffixes == 0) {
    MoveTo(State::kNowhere);
  } else {
    MoveTo(suffixes > kMaxSuffixes ? State::kAnywhere : State::kNodesFound,
           suffixes * kCostPerSuffix);
  }
}

void Fragment::FindTokens() {
  const Postings& postings = segment_->tokens();
  for (const FlatSuffixTree::Node& node : nodes_) {
    postings.terms().ForEachString(node, [&](std::uint32_t token) { tokens_.push_back(token); });
  }
  // A token is found once for each place in it that matches.
  if (nodes_.size() > 1) {
    std::ranges::sort(tokens_);
    tokens_.erase(std::unique(tokens_.begin(), tokens_.end()), tokens_.end());
  }
  for (const std::uint32_t token : tokens_) list_bytes_ += postings.ListBytes(token);
  const bool is_common =
      list_bytes_ > kAlwaysReadListBytes + kMaxListBytesPerBlock * segment_->blocks().size();
  MoveTo(is_common ? State::kAnywhere : State::kTokensFound,
         tokens_.size() * kCostPerToken + list_bytes_ * kCostPerListByte);
}

void Fragment::FindBlocks() {
  BlockSet& blocks = blocks_.emplace(segment_->blocks().size());
  for (const std::uint32_t token : tokens_) {
    segment_->tokens().ForEachPosting(
        token, [&](std::uint32_t block, std::uint64_t) { blocks.Add(block); });
  }
  MoveTo(State::kBlocksFound);
}

}  // namespace nearmiss::search

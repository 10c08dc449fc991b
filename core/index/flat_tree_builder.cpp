#include <algorithm>
#include <vector>

#include "core/index/flat_suffix_tree.h"
#include "core/index/sorted_suffixes.h"

namespace nearmiss {

// Owns the arrays of a flat tree while they are made.
class FlatTreeBuilder {
 public:
  FlatTreeBuilder(std::span<const std::string_view> strings, FlatSuffixTree::Layout layout)
      : layout_(layout) {
    JoinStrings(strings);
    SortAndCompareSuffixes();
    edges_.emplace_back();
    if (!suffixes_.empty()) StoreChildren(0, tree_.Root(), /*is_whole_string=*/false);
  }

  void Write(ByteSink sink) const {
    PackArray(text_, sink);
    PackArray(starts_, sink);
    PackArray(sampled_strings_, sink);
    PackArray(suffixes_, sink);
    PackArray(common_lengths_, sink);
    PackArray(edges_, sink);
  }

 private:
  using Node = FlatSuffixTree::Node;

  // A node of up to this many suffixes has its common-prefix lengths in about one cache line.
  static constexpr std::size_t kSmallNode = 48;

  void JoinStrings(std::span<const std::string_view> strings) {
    for (const std::string_view string : strings) {
      starts_.push_back(text_.size());
      text_.append(1, kStringBoundary).append(string);
      while (sampled_strings_.size() * FlatSuffixTree::kBytesPerSample < text_.size()) {
        sampled_strings_.push_back(starts_.size() - 1);
      }
    }
    starts_.push_back(text_.size());
    text_.push_back(kStringBoundary);
    tree_.text_ = text_;
  }

  void SortAndCompareSuffixes() {
    suffixes_ = SortSuffixes(text_);
    std::erase(suffixes_, text_.size() - 1);  // The last boundary starts no string.
    common_lengths_.resize(suffixes_.size());
    constexpr std::size_t kPrefetchAhead = 16;
    for (std::size_t i = 1; i < suffixes_.size(); ++i) {
      __builtin_prefetch(&text_[suffixes_[std::min(i + kPrefetchAhead, suffixes_.size() - 1)]]);
      common_lengths_[i] =
          tree_.CommonLength(suffixes_[i - 1], suffixes_[i], FlatSuffixTree::kSaturated);
    }
    tree_.suffixes_ = suffixes_;
    tree_.common_lengths_ = common_lengths_;
  }

  void StoreChildren(std::size_t edge, const Node& node, bool is_whole_string) {
    const std::size_t first = edges_.size();
    std::vector<Node> children;
    tree_.ForEachChild(
        node, [](char) { return true; },
        [&](const Node& child, char byte) {
          children.push_back(child);
          const auto depth =
              static_cast<std::uint8_t>(std::min(child.depth, FlatSuffixTree::kSaturated));
          edges_.push_back({.begin = child.begin, .depth = depth, .byte = byte});
        });
    if (children.empty()) return;
    edges_[edge].first_child = first;
    edges_.back().is_last = 1;
    if (edge == 0) edges_[0].begin = edges_.size() - 1;
    for (std::size_t i = 0; i < children.size(); ++i) {
      const bool is_whole =
          is_whole_string || (node.depth == 0 && edges_[first + i].byte == kStringBoundary);
      const bool stores_all = is_whole && layout_ == FlatSuffixTree::Layout::kFastWholeStrings;
      if (children[i].suffix_count() > (stores_all ? 1 : kSmallNode) &&
          children[i].depth < FlatSuffixTree::kSaturated) {
        StoreChildren(first + i, children[i], is_whole);
      }
    }
  }

  FlatSuffixTree::Layout layout_;
  std::string text_;
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> sampled_strings_;
  std::vector<std::uint32_t> suffixes_;
  std::vector<std::uint8_t> common_lengths_;
  std::vector<FlatSuffixTree::Edge> edges_;
  FlatSuffixTree tree_;  // Sees the arrays above, but no stored edges.
};

void FlatSuffixTree::Build(std::span<const std::string_view> strings, Layout layout,
                           ByteSink sink) {
  FlatTreeBuilder(strings, layout).Write(sink);
}

std::string FlatSuffixTree::Build(std::span<const std::string_view> strings, Layout layout) {
  std::string bytes;
  Build(strings, layout, [&](std::string_view piece) { bytes.append(piece); });
  return bytes;
}

}  // namespace nearmiss

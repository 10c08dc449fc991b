#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/index/packed_arrays.h"
#include "core/index/suffix_tree.h"

namespace nearmiss {

// The generalized suffix tree as arrays that are used where they lie, in a mapped file or in the
// program. A node is a range of the suffix array. The children of large nodes are stored; those of
// small ones are read off the common-prefix lengths. It takes about 7 bytes for each byte of text.
class FlatSuffixTree {
 public:
  struct Node {
    std::uint32_t begin = 0;  // The suffixes below it.
    std::uint32_t end = 0;
    std::uint32_t depth = 0;
    std::uint32_t first_child = 0;  // 0 if the children are not stored.

    [[nodiscard]] std::size_t suffix_count() const { return end - begin; }
  };

  // kFastWholeStrings also stores every node on the paths of whole strings, for dictionaries.
  enum class Layout { kCompact, kFastWholeStrings };

  // Writes the tree of strings that take under 2 GB together.
  static void Build(std::span<const std::string_view> strings, Layout layout, ByteSink sink);
  static std::string Build(std::span<const std::string_view> strings,
                           Layout layout = Layout::kFastWholeStrings);

  // Uses what Build wrote, which must outlive the tree and be aligned to 8 bytes. O(1): it checks
  // the arrays' sizes, and leaves their contents to the caller's checksum.
  static absl::StatusOr<FlatSuffixTree> View(std::string_view bytes);
  static absl::StatusOr<FlatSuffixTree> View(ArrayReader& reader);

  // A tree of no strings.
  FlatSuffixTree() = default;

  [[nodiscard]] std::size_t size() const { return starts_.empty() ? 0 : starts_.size() - 1; }
  [[nodiscard]] std::string_view String(std::uint32_t number) const {
    return text_.substr(starts_[number] + 1, starts_[number + 1] - starts_[number] - 1);
  }

  [[nodiscard]] Node Root() const {
    return {.end = static_cast<std::uint32_t>(suffixes_.size()),
            .first_child = edges_.empty() ? 0 : edges_[0].first_child};
  }
  [[nodiscard]] std::size_t Depth(const Node& node) const { return node.depth; }
  [[nodiscard]] std::string_view Label(const Node& node) const {
    return node.depth == 0 ? "" : std::string_view(&text_[suffixes_[node.begin]], node.depth);
  }
  [[nodiscard]] std::optional<Node> Child(const Node& node, char byte) const;

  template <typename Wanted, typename Visit>
  void ForEachChild(const Node& node, Wanted wanted, Visit visit) const {
    if (node.first_child != 0) {
      for (const Edge* edge = &edges_[node.first_child];; ++edge) {
        if (wanted(edge->byte)) visit(StoredChild(node, edge), edge->byte);
        if (edge->is_last != 0) return;
      }
    }
    if (IsLeaf(node)) return;
    for (std::uint32_t begin = node.begin, end = 0; begin < node.end; begin = end) {
      end = EndOfChild(node, begin);
      const char byte = text_[suffixes_[begin] + node.depth];
      if (wanted(byte)) visit(Node{begin, end, DepthOfRange(begin, end)}, byte);
    }
  }

  template <typename Visit>
  void ForEachString(const Node& node, Visit visit) const {
    for (std::uint32_t i = node.begin; i < node.end; ++i) visit(StringAt(suffixes_[i]));
  }

 private:
  friend class FlatTreeBuilder;

  // Stands for itself and all greater lengths, which are then counted in the text.
  static constexpr std::uint32_t kSaturated = UINT8_MAX;
  static constexpr std::size_t kBytesPerSample = 32;

  // Siblings are adjacent, in the order of their suffixes. Edge 0 stands for the root.
  struct Edge {
    std::uint32_t begin = 0;
    std::uint32_t first_child = 0;
    std::uint8_t depth = 0;
    char byte = 0;
    std::uint16_t is_last = 0;
  };

  [[nodiscard]] Node StoredChild(const Node& parent, const Edge* edge) const {
    const std::uint32_t end = edge->is_last != 0 ? parent.end : edge[1].begin;
    return {edge->begin, end,
            edge->depth < kSaturated ? edge->depth : DepthOfRange(edge->begin, end),
            edge->first_child};
  }
  [[nodiscard]] bool IsLeaf(const Node& node) const {
    return node.depth > 1 && Label(node).back() == kStringBoundary;
  }
  [[nodiscard]] std::uint32_t EndOfChild(const Node& parent, std::uint32_t begin) const;
  [[nodiscard]] std::uint32_t DepthOfRange(std::uint32_t begin, std::uint32_t end) const;
  // Of the suffixes at two positions, through the boundary that ends them; at most `limit`.
  [[nodiscard]] std::uint32_t CommonLength(std::uint32_t a, std::uint32_t b,
                                           std::uint32_t limit) const;
  [[nodiscard]] std::uint32_t StringAt(std::uint32_t position) const;

  std::string_view text_;                  // The strings, with one boundary between neighbours.
  std::span<const std::uint32_t> starts_;  // The boundary before each string, and the last one.
  std::span<const std::uint32_t> sampled_strings_;  // The string at every kBytesPerSample-th byte.
  std::span<const std::uint32_t> suffixes_;
  std::span<const std::uint8_t> common_lengths_;  // Of each suffix and the one before it.
  std::span<const Edge> edges_;
};

}  // namespace nearmiss

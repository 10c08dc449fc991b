#include "core/index/flat_suffix_tree.h"

#include <algorithm>

namespace nearmiss {

absl::StatusOr<FlatSuffixTree> FlatSuffixTree::View(std::string_view bytes) {
  ArrayReader reader(bytes);
  return View(reader);
}

absl::StatusOr<FlatSuffixTree> FlatSuffixTree::View(ArrayReader& reader) {
  FlatSuffixTree tree;
  tree.text_ = reader.Bytes();
  tree.starts_ = reader.Array<std::uint32_t>();
  tree.sampled_strings_ = reader.Array<std::uint32_t>();
  tree.suffixes_ = reader.Array<std::uint32_t>();
  tree.common_lengths_ = reader.Array<std::uint8_t>();
  tree.edges_ = reader.Array<Edge>();
  const std::size_t suffixes = tree.suffixes_.size();
  if (!reader.ok() || tree.text_.size() != suffixes + 1 ||
      tree.common_lengths_.size() != suffixes || tree.starts_.empty() ||
      tree.starts_.back() != suffixes || tree.edges_.empty() ||
      tree.sampled_strings_.size() != (suffixes + kBytesPerSample - 1) / kBytesPerSample) {
    return absl::DataLossError("the bytes are not a whole, aligned suffix tree");
  }
  return tree;
}

std::optional<FlatSuffixTree::Node> FlatSuffixTree::Child(const Node& node, char byte) const {
  std::optional<Node> found;
  if (node.first_child == 0) {
    ForEachChild(
        node, [&](char first) { return first == byte; },
        [&](const Node& child, char) { found = child; });
    return found;
  }
  // Every look-up of a whole string starts with the root's last edge, whose number edge 0 holds.
  const bool is_whole = node.depth == 0 && byte == kStringBoundary;
  const Edge* edge = &edges_[is_whole ? edges_[0].begin : node.first_child];
  while (edge->byte != byte && edge->is_last == 0) ++edge;
  if (edge->byte == byte) found = StoredChild(node, edge);
  return found;
}

std::uint32_t FlatSuffixTree::EndOfChild(const Node& parent, std::uint32_t begin) const {
  std::uint32_t end = begin + 1;
  if (parent.depth < kSaturated) {
    while (end < parent.end && common_lengths_[end] > parent.depth) ++end;
    return end;
  }
  const char byte = text_[suffixes_[begin] + parent.depth];
  const auto after = std::partition_point(
      suffixes_.begin() + end, suffixes_.begin() + parent.end,
      [&](std::uint32_t suffix) { return text_[suffix + parent.depth] == byte; });
  return after - suffixes_.begin();
}

std::uint32_t FlatSuffixTree::DepthOfRange(std::uint32_t begin, std::uint32_t end) const {
  return CommonLength(suffixes_[begin], suffixes_[end - 1], UINT32_MAX);
}

std::uint32_t FlatSuffixTree::CommonLength(std::uint32_t a, std::uint32_t b,
                                           std::uint32_t limit) const {
  std::uint32_t length = 0;
  while (length < limit && text_[a + length] == text_[b + length]) {
    ++length;
    if (length > 1 && text_[a + length - 1] == kStringBoundary) break;
  }
  return length;
}

std::uint32_t FlatSuffixTree::StringAt(std::uint32_t position) const {
  std::uint32_t number = sampled_strings_[position / kBytesPerSample];
  while (starts_[number + 1] <= position) ++number;
  return number;
}

}  // namespace nearmiss

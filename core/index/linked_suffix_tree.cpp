#include "core/index/linked_suffix_tree.h"

namespace nearmiss {

std::uint32_t LinkedSuffixTree::Add(std::string_view string) {
  const std::uint32_t number = size();
  text_.append(string).push_back(kStringBoundary);
  starts_.push_back(text_.size() - 1);

  // The head of a suffix is its longest prefix that is in the tree already. Less its first byte, it
  // is a prefix of the next suffix's head.
  Place head;
  for (std::size_t suffix = starts_[number]; suffix < starts_[number + 1]; ++suffix) {
    Place known;
    if (Depth(head.node) > 1) {
      const Node link = nodes_[head.node].suffix_link;
      known = Rescan(link != kNone ? link : nodes_[head.parent].suffix_link, suffix,
                     Depth(head.node) - 1);
      if (!nodes_[head.node].is_leaf) nodes_[head.node].suffix_link = known.node;
    }
    head = Scan(known, suffix);
    Node leaf = head.node;
    if (!nodes_[leaf].is_leaf) {
      leaf = AddChild(head.node, suffix, text_.size() - suffix);
      nodes_[leaf].is_leaf = true;
    }
    suffixes_.push_back({number, nodes_[leaf].first});
    nodes_[leaf].first = suffixes_.size() - 1;
  }
  return number;
}

std::optional<LinkedSuffixTree::Node> LinkedSuffixTree::Child(Node node, char byte) const {
  if (nodes_[node].is_leaf) return std::nullopt;
  for (Node child = nodes_[node].first; child != kNone; child = nodes_[child].next_sibling) {
    if (nodes_[child].byte == byte) return child;
  }
  return std::nullopt;
}

// Follows `length` bytes of a suffix that are known to be in the tree, one step an edge.
LinkedSuffixTree::Place LinkedSuffixTree::Rescan(Node from, std::size_t suffix,
                                                 std::size_t length) {
  Place place{.node = from};
  while (Depth(place.node) < length) {
    const Node child = *Child(place.node, text_[suffix + Depth(place.node)]);
    place = {Depth(child) > length ? Split(place.node, child, length) : child, place.node};
  }
  return place;
}

// Follows a suffix byte by byte, as far as the tree holds it.
LinkedSuffixTree::Place LinkedSuffixTree::Scan(Place from, std::size_t suffix) {
  while (const std::optional<Node> child = Child(from.node, text_[suffix + Depth(from.node)])) {
    const std::string_view label = Label(*child);
    std::size_t depth = Depth(from.node) + 1;
    while (depth < label.size() && label[depth] == text_[suffix + depth]) ++depth;
    if (depth < label.size()) return {Split(from.node, *child, depth), from.node};
    from = {*child, from.node};
  }
  return from;
}

LinkedSuffixTree::Node LinkedSuffixTree::AddChild(Node parent, std::size_t label,
                                                  std::size_t depth) {
  nodes_.push_back({.label = static_cast<std::uint32_t>(label),
                    .depth = static_cast<std::uint32_t>(depth),
                    .next_sibling = nodes_[parent].first,
                    .suffix_link = depth == 1 ? kRoot : kNone,
                    .byte = text_[label + Depth(parent)]});
  return nodes_[parent].first = nodes_.size() - 1;
}

LinkedSuffixTree::Node LinkedSuffixTree::Split(Node parent, Node child, std::size_t depth) {
  std::uint32_t* link = &nodes_[parent].first;
  while (*link != child) link = &nodes_[*link].next_sibling;
  *link = nodes_[child].next_sibling;

  const Node middle = AddChild(parent, nodes_[child].label, depth);
  nodes_[middle].first = child;
  nodes_[child].next_sibling = kNone;
  nodes_[child].byte = Label(child)[depth];
  return middle;
}

}  // namespace nearmiss

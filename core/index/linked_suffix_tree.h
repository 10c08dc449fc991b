#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "core/index/suffix_tree.h"

namespace nearmiss {

// The generalized suffix tree that grows a string at a time, by McCreight's algorithm. It takes
// about 45 bytes for each byte of text.
class LinkedSuffixTree {
 public:
  using Node = std::uint32_t;

  // Returns the string's number. O(|string|) time. Views into the tree do not survive it.
  std::uint32_t Add(std::string_view string);

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] std::string_view String(std::uint32_t number) const {
    return std::string_view(text_).substr(starts_[number] + 1,
                                          starts_[number + 1] - starts_[number] - 1);
  }

  [[nodiscard]] Node Root() const { return kRoot; }
  [[nodiscard]] std::size_t Depth(Node node) const { return nodes_[node].depth; }
  [[nodiscard]] std::string_view Label(Node node) const {
    return {&text_[nodes_[node].label], Depth(node)};
  }
  [[nodiscard]] std::optional<Node> Child(Node node, char byte) const;

  template <typename Wanted, typename Visit>
  void ForEachChild(Node node, Wanted wanted, Visit visit) const {
    if (nodes_[node].is_leaf) return;
    for (Node child = nodes_[node].first; child != kNone; child = nodes_[child].next_sibling) {
      if (wanted(nodes_[child].byte)) visit(child, nodes_[child].byte);
    }
  }

  template <typename Visit>
  void ForEachString(Node node, Visit visit) const {
    for (absl::InlinedVector<Node, 16> pending{node}; !pending.empty();) {
      const Entry& entry = nodes_[pending.back()];
      pending.pop_back();
      for (std::uint32_t i = entry.first; i != kNone;) {
        if (entry.is_leaf) {
          visit(suffixes_[i].string);
          i = suffixes_[i].next;
        } else {
          pending.push_back(i);
          i = nodes_[i].next_sibling;
        }
      }
    }
  }

 private:
  static constexpr Node kRoot = 0;
  static constexpr std::uint32_t kNone = UINT32_MAX;

  struct Entry {
    std::uint32_t label = 0;  // Where the path from the root stands in the text.
    std::uint32_t depth = 0;
    std::uint32_t first = kNone;  // The first child, or a leaf's first suffix.
    Node next_sibling = kNone;
    Node suffix_link = kNone;
    char byte = 0;  // The first of the edge that leads here.
    bool is_leaf = false;
  };
  // Equal suffixes of different strings share a leaf.
  struct Suffix {
    std::uint32_t string;
    std::uint32_t next;
  };
  // A node on the path of the suffix that is being added.
  struct Place {
    Node node = kRoot;
    Node parent = kRoot;
  };

  Place Rescan(Node from, std::size_t suffix, std::size_t length);
  Place Scan(Place from, std::size_t suffix);
  Node AddChild(Node parent, std::size_t label, std::size_t depth);
  Node Split(Node parent, Node child, std::size_t depth);

  std::string text_{kStringBoundary};
  std::vector<std::uint32_t> starts_{0};  // The boundary before each string, and the last one.
  std::vector<Entry> nodes_{Entry{.suffix_link = kRoot}};
  std::vector<Suffix> suffixes_;
};

}  // namespace nearmiss

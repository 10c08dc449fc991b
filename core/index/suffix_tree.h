#pragma once
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

// A generalized suffix tree holds every suffix of a set of UTF-8 strings, numbered from 0. Each
// string is stored between two boundary bytes. The root's boundary child therefore leads to whole
// strings, and every other path that reaches a boundary ends there, in a leaf.
namespace nearmiss {

// Never part of valid UTF-8. No string in a tree may hold it.
inline constexpr char kStringBoundary = '\xFF';

// The walk that both forms of the tree offer. Beside what is required here:
//   ForEachChild(node, wanted, visit) calls visit(child, byte) for each edge whose first byte
//   passes
//     wanted(byte).
//   ForEachString(node, visit) calls visit(string number) once for each suffix below the node.
template <typename Tree>
concept SuffixTree = requires(const Tree& tree, typename Tree::Node node, std::uint32_t number) {
  { tree.size() } -> std::same_as<std::size_t>;
  { tree.String(number) } -> std::same_as<std::string_view>;
  { tree.Root() } -> std::same_as<typename Tree::Node>;
  { tree.Child(node, kStringBoundary) } -> std::same_as<std::optional<typename Tree::Node>>;
  // The bytes from the root to the node, and their number.
  { tree.Label(node) } -> std::same_as<std::string_view>;
  { tree.Depth(node) } -> std::same_as<std::size_t>;
};

// The number of a string that equals `key`. O(|key|) steps.
template <SuffixTree Tree>
std::optional<std::uint32_t> FindString(const Tree& tree, std::string_view key) {
  const auto byte_at = [&](std::size_t depth) {
    return depth - 1 < key.size() ? key[depth - 1] : kStringBoundary;
  };
  // Only the first byte of each edge is compared on the way down, and the rest at the end.
  std::optional node = tree.Child(tree.Root(), kStringBoundary);
  while (node && tree.Depth(*node) < key.size() + 2)
    node = tree.Child(*node, byte_at(tree.Depth(*node)));
  if (!node || tree.Depth(*node) != key.size() + 2) return std::nullopt;
  const std::string_view label = tree.Label(*node);
  if (label.back() != kStringBoundary || label.substr(1, key.size()) != key) return std::nullopt;
  std::optional<std::uint32_t> found;
  tree.ForEachString(*node, [&](std::uint32_t number) { found = number; });
  return found;
}

}  // namespace nearmiss

#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/distance/osa.h"
#include "core/index/descent.h"
#include "core/index/flat_suffix_tree.h"
#include "core/text/utf8.h"

namespace nearmiss {
namespace internal {

// The highest node whose label starts with `bytes`.
inline std::optional<FlatSuffixTree::Node> NodeAt(const FlatSuffixTree& tree,
                                                  std::string_view bytes) {
  std::optional node = tree.Root();
  while (node && tree.Depth(*node) < bytes.size())
    node = tree.Child(*node, bytes[tree.Depth(*node)]);
  return node && tree.Label(*node).starts_with(bytes) ? node : std::nullopt;
}

}  // namespace internal

// ForEachStringNear for a key in UTF-8, and several times as fast at one edit.
//
// Most of a descent's work is in its first steps. But a string within one edit either starts like
// the key, so that the descent can skip those steps, or ends like it, and few strings do.
template <typename Visit>
void ForEachStringNearKey(const FlatSuffixTree& tree, std::string_view key, std::size_t max_edits,
                          Visit visit) {
  constexpr std::size_t kMaxHead = 4;
  constexpr std::size_t kMaxEndingAlike = 48;
  const std::u32string pattern = DecodeUtf8(key);
  const std::string bounded = kStringBoundary + std::string(key) + kStringBoundary;
  const bool can_cut = max_edits == 1 && key.size() > 2 && IsAscii(key);
  for (std::size_t head = can_cut ? std::min((key.size() - 1) / 2, kMaxHead) : 0; head > 0;
       --head) {
    // One character lies between the head and the tail, since a swap may span the cut.
    const auto tail = internal::NodeAt(tree, std::string_view(bounded).substr(head + 2));
    if (tail && tail->suffix_count() > kMaxEndingAlike) continue;
    if (tail) {
      tree.ForEachString(*tail, [&](std::uint32_t number) {
        const std::string_view string = tree.String(number);
        if (string.size() + 1 < key.size() || string.starts_with(key.substr(0, head))) return;
        if (CountCodePoints(string) <= key.size() + 1 &&
            OsaDistanceWithin(pattern, DecodeUtf8(string), 1))
          visit(number, 1);
      });
    }
    if (const auto start = internal::NodeAt(tree, std::string_view(bounded).substr(0, head + 1))) {
      const DescentQuery query{
          .pattern = pattern, .max_edits = 1, .starts_string = true, .ends_string = true};
      auto visit_strings = [&](const FlatSuffixTree::Node& node, std::size_t edits) {
        tree.ForEachString(node, [&](std::uint32_t number) { visit(number, edits); });
      };
      internal::Descent(tree, query, visit_strings).RunBelow(*start);
    }
    return;
  }
  ForEachStringNear(tree, pattern, max_edits, visit);
}

}  // namespace nearmiss

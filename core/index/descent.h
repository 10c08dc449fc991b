#pragma once
#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/index/edit_automaton.h"
#include "core/index/suffix_tree.h"
#include "core/text/utf8.h"

namespace nearmiss {

struct DescentQuery {
  std::u32string_view pattern;
  std::size_t max_edits = 0;  // At most EditAutomaton::kMaxEdits.
  bool swaps = true;          // Otherwise the distance is Levenshtein's.
  // Whether the matching substring must be a prefix of its string, and whether a suffix.
  bool starts_string = false;
  bool ends_string = false;
  // Leaves out matches with a character of more UTF-8 bytes.
  int max_character_bytes = 4;
};

namespace internal {

template <SuffixTree Tree, typename Visit>
class Descent {
 public:
  Descent(const Tree& tree, const DescentQuery& query, Visit& visit)
      : tree_(tree),
        query_(query),
        visit_(visit),
        automaton_(query.pattern, query.max_edits, query.swaps) {}

  void Run() {
    const std::optional<Node> whole_strings = tree_.Child(tree_.Root(), kStringBoundary);
    if (!whole_strings) return;
    if (query_.pattern.size() <= query_.max_edits &&
        !(query_.starts_string && query_.ends_string)) {
      visit_(*whole_strings, query_.pattern.size());
    } else if (query_.starts_string) {
      FollowEdge(*whole_strings, 1, {});
    } else {
      VisitChildren(tree_.Root(), {});
    }
  }

  // Searches only the whole strings below a node on their paths.
  void RunBelow(const typename Tree::Node& node) { FollowEdge(node, 1, {}); }

 private:
  using Node = typename Tree::Node;
  enum class Step { kGoOn, kStop };

  // The text read so far. Edges hold bytes, so it may end inside a character.
  struct Path {
    std::size_t length = 0;
    char32_t partial = 0;
    int missing_bytes = 0;
  };

  void VisitChildren(const Node& node, const Path& path) {
    const std::size_t depth = tree_.Depth(node);
    tree_.ForEachChild(
        node,
        [&](char byte) {
          if (IsAsciiByte(byte))
            return automaton_.MayRead(path.length, static_cast<char32_t>(byte));
          if (byte == kStringBoundary)
            return depth > 0 && automaton_.Distance(path.length).has_value();
          if (IsContinuationByte(byte)) return depth > 0;
          return std::countl_one(static_cast<unsigned char>(byte)) <= query_.max_character_bytes;
        },
        [&](const Node& child, char byte) {
          Path longer = path;
          if (ReadByte(child, byte, longer) == Step::kGoOn) FollowEdge(child, depth + 1, longer);
        });
  }

  void FollowEdge(const Node& node, std::size_t depth, Path path) {
    if (depth < tree_.Depth(node)) {
      for (const char byte : tree_.Label(node).substr(depth)) {
        if (ReadByte(node, byte, path) == Step::kStop) return;
      }
    }
    VisitChildren(node, path);
  }

  // Reads a byte of the edge that leads to `node`.
  Step ReadByte(const Node& node, char byte, Path& path) {
    if (byte == kStringBoundary) {
      VisitIfMatched(node, path);
      return Step::kStop;
    }
    if (!CompletesCharacter(static_cast<unsigned char>(byte), path)) {
      return path.missing_bytes < query_.max_character_bytes ? Step::kGoOn : Step::kStop;
    }
    // A match that may start anywhere need not start with an edit: a later start does as well.
    const bool must_match = path.length == 0 && !query_.starts_string;
    if (!automaton_.Read(path.length++, path.partial, must_match)) return Step::kStop;
    return !query_.ends_string && VisitIfMatched(node, path) ? Step::kStop : Step::kGoOn;
  }

  bool VisitIfMatched(const Node& node, const Path& path) {
    const std::optional<std::size_t> edits = automaton_.Distance(path.length);
    if (edits) visit_(node, *edits);
    return edits.has_value();
  }

  static bool CompletesCharacter(unsigned char byte, Path& path) {
    if (path.missing_bytes > 0) {
      path.partial = (path.partial << 6) | (byte & 0x3F);
      return --path.missing_bytes == 0;
    }
    const int leading_ones = std::countl_one(byte);
    path.partial = byte & (0x7F >> leading_ones);
    path.missing_bytes = std::max(leading_ones - 1, 0);
    return path.missing_bytes == 0;
  }

  const Tree& tree_;
  const DescentQuery& query_;
  Visit& visit_;
  EditAutomaton automaton_;
};

}  // namespace internal

// Calls visit(node, edits) for nodes that, together, have below them exactly the strings that match
// the query. A branch is left at its first match, or once no cell of the table is within the bound.
// `edits` is that match's distance; for whole strings it is the string's.
template <SuffixTree Tree, typename Visit>
void Descend(const Tree& tree, const DescentQuery& query, Visit visit) {
  internal::Descent<Tree, Visit>(tree, query, visit).Run();
}

// Calls visit(string number, edits) once for each string within `max_edits` of the pattern, by
// optimal string alignment.
template <SuffixTree Tree, typename Visit>
void ForEachStringNear(const Tree& tree, std::u32string_view pattern, std::size_t max_edits,
                       Visit visit) {
  Descend(tree,
          {.pattern = pattern, .max_edits = max_edits, .starts_string = true, .ends_string = true},
          [&](const typename Tree::Node& node, std::size_t edits) {
            tree.ForEachString(node, [&](std::uint32_t number) { visit(number, edits); });
          });
}

}  // namespace nearmiss

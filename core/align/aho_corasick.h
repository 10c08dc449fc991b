#pragma once
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"

namespace nearmiss {

// Finds every occurrence of a set of words in one pass: Aho and Corasick's automaton. It is built
// in time linear in the words, and reads a text in time linear in the text and the occurrences.
class AhoCorasick {
 public:
  using State = std::uint32_t;
  static constexpr State kStart = 0;

  // A word's id is its index. The words must differ. An empty one ends at every position.
  explicit AhoCorasick(std::span<const std::u32string> words);

  [[nodiscard]] State Next(State state, char32_t character) const;

  // Calls visit(id) for each word that ends the text read so far, longest first.
  template <typename Visit>
  void ForEachWordAt(State state, Visit visit) const {
    if (nodes_[state].word == kNone) state = nodes_[state].shorter_word;
    for (; state != kNone; state = nodes_[state].shorter_word) visit(nodes_[state].word);
  }

  // Calls visit(end, id) for each occurrence in a string of characters or of ASCII bytes, by rising
  // end.
  template <typename Text, typename Visit>
  void ForEachOccurrence(const Text& text, Visit visit) const {
    State state = kStart;
    for (std::size_t end = 0; end <= text.size(); ++end) {
      if (end > 0) state = Next(state, static_cast<char32_t>(text[end - 1]));
      ForEachWordAt(state, [&](std::uint32_t id) { visit(end, id); });
    }
  }

 private:
  static constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();

  struct Node {
    State fallback = kStart;     // The longest proper suffix that starts a word.
    State shorter_word = kNone;  // The longest proper suffix that is a word.
    std::uint32_t word = kNone;
  };

  std::vector<Node> nodes_;
  absl::flat_hash_map<std::pair<State, char32_t>, State> children_;
};

}  // namespace nearmiss

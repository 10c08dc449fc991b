#include "core/align/aho_corasick.h"

#include <deque>

namespace nearmiss {

AhoCorasick::AhoCorasick(std::span<const std::u32string> words) : nodes_(1) {
  // Inserts the words breadth first, so that a new node's shorter suffixes are already in the trie.
  struct Prefix {
    std::uint32_t word;
    std::size_t length;
    State state;
  };
  std::deque<Prefix> prefixes;
  for (std::uint32_t id = 0; id < words.size(); ++id) prefixes.push_back({id, 0, kStart});
  for (; !prefixes.empty(); prefixes.pop_front()) {
    const auto [word, length, state] = prefixes.front();
    if (length == words[word].size()) {
      nodes_[state].word = word;
      continue;
    }
    const char32_t character = words[word][length];
    const auto [child, is_new] = children_.try_emplace({state, character}, nodes_.size());
    if (is_new) {
      nodes_.push_back(
          {.fallback = state == kStart ? kStart : Next(nodes_[state].fallback, character)});
    }
    prefixes.push_back({word, length + 1, child->second});
  }
  for (State state = 1; state < nodes_.size(); ++state) {
    const State suffix = nodes_[state].fallback;
    nodes_[state].shorter_word =
        nodes_[suffix].word == kNone ? nodes_[suffix].shorter_word : suffix;
  }
}

AhoCorasick::State AhoCorasick::Next(State state, char32_t character) const {
  for (;; state = nodes_[state].fallback) {
    const auto child = children_.find({state, character});
    if (child != children_.end()) return child->second;
    if (state == kStart) return kStart;
  }
}

}  // namespace nearmiss

#pragma once
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/text/span.h"
#include "server/syntax/words/word_scanner.h"

namespace nearmiss::spelling {

// Words and phrases to look for, in any case. They are numbered from 0.
class WordSet {
 public:
  // The same number for the same NormalKey.
  std::uint32_t Add(std::string_view word);

  [[nodiscard]] std::span<const std::string> keys() const { return keys_; }

 private:
  friend class WordFinder;

  // An entry, and the bytes that it has before and after its first word.
  struct Entry {
    std::uint32_t number;
    std::size_t before;
    std::size_t after;
  };

  std::vector<std::string> keys_;
  absl::flat_hash_map<std::string, std::uint32_t> numbers_;
  absl::flat_hash_map<std::string, std::vector<Entry>> by_first_word_;
};

struct FoundWord {
  Span span;
  std::uint32_t word = 0;

  friend auto operator<=>(const FoundWord&, const FoundWord&) = default;
};

// Finds the words of a set, alone and as parts of names, in time linear in the text. It does not
// lex, so it also finds them after an escape (`\nword`) and a string's prefix (`b'word'`). For one
// thread.
class WordFinder {
 public:
  // The set must outlive the finder, and stay as it is.
  explicit WordFinder(const WordSet& words) : words_(words) {}

  // In the order of the text.
  std::vector<FoundWord> Find(std::string_view text);

 private:
  enum class Verdict : std::uint8_t { kNotAsked, kOther, kMayMatch };

  bool MayMatch(std::uint32_t scanned_word);
  void Match(std::string_view text, Span word, std::vector<FoundWord>& found) const;

  const WordSet& words_;
  syntax::WordScanner scanner_;
  std::vector<Verdict> verdicts_;  // By the scanner's number.
};

}  // namespace nearmiss::spelling

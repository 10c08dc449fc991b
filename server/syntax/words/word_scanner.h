#pragma once
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include <string>
#include "core/index/term_table.h"
#include "server/syntax/words/byte_classes.h"

namespace nearmiss::syntax {

struct ScannedWord {
  [[nodiscard]] std::size_t end() const { return std::size_t{begin} + size; }

  std::uint32_t begin;
  std::uint32_t number;  // The same wherever the word is written just so.
  std::uint8_t size;
  bool in_compound : 1;
  bool is_code : 1;   // As ForEachCountedWord has it.
  bool is_plain : 1;  // It is all ASCII letters, and no apostrophe or other character joins it.
  // Copies, so that a pass over the words need not read the text. `next` is 0 at its end.
  char first;
  char next;
};

// What one pass over a text finds. It is valid until the next scan.
struct ScannedText {
  std::string_view text;
  // As WordSplitter finds them, but for those over kLongestWordBytes and those in encoded runs.
  std::span<const ScannedWord> words;
  // The offsets of each CR and LF, and of each backslash and percent sign. Both end with the size.
  std::span<const std::uint32_t> line_ends;
  std::span<const std::uint32_t> escapes;
  bool has_left_out_words = false;
};

// Splits text into words and numbers them, so that counting and checking can share one pass and
// keep what they know of a word in arrays. For one thread.
class WordScanner {
 public:
  WordScanner() : cache_(std::size_t{1} << kCacheBits) {}

  // The text must be under 4 GB. Working memory is a few times its size, so cut a large one.
  ScannedText Scan(std::string_view text);

  // Numbers count from 0, in the order in which the words first came.
  std::uint32_t NumberOf(std::string_view word) { return words_.Intern(word); }
  [[nodiscard]] std::size_t word_count() const { return words_.size(); }
  // Valid until the next word is numbered.
  [[nodiscard]] std::string_view Word(std::uint32_t number) const { return words_.Term(number); }

 private:
  static constexpr int kCacheBits = 14;

  // A plain word of up to 12 bytes, padded with zeros. Each word has one place in the cache, and
  // replaces what was there.
  struct CachedWord {
    std::uint64_t head = 0;
    std::uint32_t tail = 0;
    std::uint32_t number = 0;
  };

  // An array that is written without checks, once room has been made.
  template <typename T>
  struct Scratch {
    T* WithRoomFor(std::size_t more) {
      if (items.size() < size + more) items.resize(2 * (size + more));
      return items.data() + size;
    }
    void EndAt(const T* end) { size = end - items.data(); }
    [[nodiscard]] std::span<const T> used() const { return {items.data(), size}; }

    std::vector<T> items;
    std::size_t size = 0;
  };

  void FindRuns(std::string_view text);
  void AddWords(std::string_view text);
  void SplitRun(std::string_view text, std::size_t begin, std::size_t end);

  TermTable words_;
  std::vector<CachedWord> cache_;

  std::string without_encoded_runs_;
  std::vector<ByteClasses> classes_;
  // A run is a plain word, or a stretch that WordSplitter must look at.
  Scratch<std::uint32_t> run_begins_;
  Scratch<std::uint32_t> run_ends_;
  Scratch<std::uint32_t> line_ends_;
  Scratch<std::uint32_t> escapes_;
  Scratch<ScannedWord> found_;
  bool has_left_out_words_ = false;
};

}  // namespace nearmiss::syntax

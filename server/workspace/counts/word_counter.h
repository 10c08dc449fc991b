#pragma once
#include <cstdint>
#include <mutex>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/index/term_table.h"
#include "server/syntax/words/word_scanner.h"
#include "server/workspace/counts/vocabulary.h"

namespace nearmiss::workspace {

// The counted words of one segment. The counters of all threads number them here.
struct WordNumbers {
  std::mutex mutex;
  TermTable keys;
};

// Counts the words of one file after another. For one thread.
class WordCounter {
 public:
  // `numbers` must outlive it.
  explicit WordCounter(WordNumbers& numbers) : numbers_(numbers) {}

  // Adds whole lines to the file at hand.
  void AddText(std::string_view text);

  // The same for a text that the caller has scanned, with this scanner, for a purpose of its own.
  void Add(const syntax::ScannedText& scanned);
  syntax::WordScanner& scanner() { return scanner_; }

  // Appends the file's list of word uses to `list` and its uses of names, few of them twice, to
  // `names`. Returns the sums of the words.
  WordUsage EndFile(std::string& list, std::vector<syntax::NameUse>& names);

 private:
  struct Uses {
    std::uint32_t count = 0;
    std::uint32_t in_code = 0;
  };

  static constexpr std::size_t kRecentNames = 4096;

  void NumberNewWords();
  void AddNames(const syntax::ScannedText& scanned, std::span<const std::uint32_t> starts);

  WordNumbers& numbers_;
  syntax::WordScanner scanner_;
  // A slot is a word's number in `numbers_` plus one. Slot 0 takes the words that are not counted.
  std::vector<std::uint32_t> slots_;  // By the scanner's number.
  std::vector<Uses> uses_{1};         // By slot.
  std::vector<std::uint32_t> used_slots_;
  std::size_t used_count_ = 0;
  std::vector<syntax::NameUse> names_;
  std::vector<syntax::NameUse> recent_names_ = std::vector<syntax::NameUse>(kRecentNames);
  std::vector<std::uint32_t> name_starts_;  // A member only so that its memory is reused.
};

}  // namespace nearmiss::workspace

#pragma once
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "dictionaries/english/first_sound.h"
#include "server/syntax/words/word_scanner.h"

namespace nearmiss::spelling {

// A place that may be wrong although its words are spelt right.
struct Hint {
  enum class Kind : std::uint8_t {
    kSentence,  // A word that may not suit its neighbours.
    kPair,      // One that may repeat the word before it, or be the wrong article for the next.
    kMention,   // A name in backticks, or before "()".
  };

  std::uint32_t begin = 0;
  std::uint8_t size = 0;
  Kind kind = Kind::kSentence;
};

// Picks the few places of a text that are worth lexing and reading as sentences. It takes a few
// nanoseconds a word. Whatever FindSentenceMistake may report of an article or a doubled word gets
// a hint; of other words, only those that go badly with a neighbour do. For one thread.
class HintFinder {
 public:
  static constexpr Hint kEnd{.begin = UINT32_MAX};

  // The scanner must outlive the finder.
  explicit HintFinder(syntax::WordScanner& scanner);

  // `scanned` is the scanner's last scan. The hints are in order, and kEnd follows them.
  // They are valid until the next call.
  std::span<const Hint> Find(const syntax::ScannedText& scanned);

 private:
  struct Profile {
    bool is_known = false;
    std::uint8_t word_class = 0;
    // If its affinities to both neighbours add up to this, no other word can suit them much better.
    std::int16_t good_affinity = INT16_MIN;
    std::uint32_t key = 0;  // In SentenceModel::keys.
  };

  Profile ProfileOf(const syntax::ScannedWord& word) {
    return profiles_[word.number].is_known ? profiles_[word.number] : LearnProfile(word);
  }
  Profile LearnProfile(const syntax::ScannedWord& word);
  void ReadRun(std::span<const syntax::ScannedWord> run);
  bool IsDoubtfulArticle(const syntax::ScannedText& scanned, std::size_t index);
  void AddMention(std::string_view text, std::size_t end);

  syntax::WordScanner& scanner_;
  std::uint8_t edge_class_;
  // By the scanner's number.
  std::vector<Profile> profiles_;
  std::vector<std::optional<dictionaries::FirstSound::Kind>> sounds_;
  std::vector<Hint> hints_;
  // Members only so that their memory is reused.
  std::vector<std::uint32_t> pairs_;
  std::vector<std::uint32_t> articles_;
  std::vector<std::uint32_t> twins_;
};

}  // namespace nearmiss::spelling

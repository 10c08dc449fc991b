#pragma once
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/span.h"
#include "dictionaries/accepted_words.h"
#include "dictionaries/languages.h"
#include "dictionaries/ranking.h"
#include "server/spelling/verdict/features.h"
#include "server/spelling/verdict/stem.h"
#include "server/spelling/verdict/trace.h"
#include "server/syntax/words/occurrence.h"
#include "server/workspace/counts/vocabulary.h"

namespace nearmiss::spelling {

enum class WordClass : unsigned char {
  kCorrect,  // Also what is not judged: too short or long, or in the script of no active language.
  kUnknownWord,
  kLikelyTypo,
};

// The log-odds of what a rule decides.
inline constexpr float kCertain = 100;

// What was measured of an unknown word that may be a slip.
struct Weighing {
  Features features;
  std::string meant;  // The key of its best explanation.
};

// What a word and the counts say, wherever the word stands. The default is that of a correct word.
struct Evidence {
  // The verdict in the line most favourable to the word, and in the least favourable.
  WordClass at_best = WordClass::kCorrect;
  WordClass at_worst = WordClass::kCorrect;
  // Of a typo, if the line has no say.
  float log_odds = 0;
  // Set if it has.
  std::shared_ptr<const Weighing> weighing = nullptr;
  // It is wrong only for being American. Programming languages prescribe that spelling.
  bool is_american = false;
  // A large dictionary has it, or several projects often use it.
  bool is_attested = false;
};

struct Verdict {
  WordClass word_class = WordClass::kCorrect;
  float log_odds = 0;  // Of a typo, in this line.
};

// If the word is a mistake, how sure it is that the first suggestion was meant.
enum class Clarity : unsigned char {
  kUnclear,
  kVariant,  // It is sure, but the word may just be another way to spell it.
  kClear,
  kSlipOfCommonWord,
  kPlainSlip,  // It is sure, and the word is unlikely to be anything else.
};

struct Corrections {
  std::vector<std::string> suggestions;          // Best first, in the word's case.
  std::vector<dictionaries::Suggestion> ranked;  // What each was made from.
  Clarity clarity = Clarity::kUnclear;
  // The first is a name, or a term that no dictionary has.
  bool is_proper_name = false;
};

// Tells typos from words and terms. It is immutable and cheap to copy, and its answers depend on
// nothing but their arguments: callers remember the costly ones. Words are given as written. The
// vocabulary should count the text that is judged. Of its Total(), only the bit width of `count`
// matters.
class Judge {
 public:
  static constexpr std::size_t kDefaultSuggestions = 5;

  explicit Judge(dictionaries::Languages languages = {}, dictionaries::AcceptedWords accepted = {});

  [[nodiscard]] const dictionaries::Languages& languages() const { return languages_; }

  // Whether Study would give the default evidence with any vocabulary. True of most words.
  [[nodiscard]] bool IsAlwaysCorrect(std::string_view word) const;

  // Whether the word, with no line around it, is right: it is listed, or it is a regular
  // derivation or a name without its capital, and no likelier as a slip.
  [[nodiscard]] bool Knows(std::string_view word, const workspace::Vocabulary& vocabulary) const;

  // Weighs the word against the dictionaries and the counts. It takes some microseconds.
  [[nodiscard]] Evidence Study(std::string_view word, const workspace::Vocabulary& vocabulary,
                               Trace* trace = nullptr) const;

  // Adds what the text around the word says. It takes some microseconds if that can matter.
  [[nodiscard]] Verdict Decide(const Evidence& evidence, const syntax::Occurrence& occurrence,
                               const workspace::Vocabulary& vocabulary,
                               Trace* trace = nullptr) const;

  // With `in_name`, for code and compound names, each suggestion is a valid part of a name. Some
  // tens of microseconds.
  [[nodiscard]] Corrections Correct(std::string_view text, bool in_name,
                                    const workspace::Vocabulary& vocabulary,
                                    std::size_t limit = kDefaultSuggestions) const;

 private:
  enum class Listing {
    kNotJudged,
    kAccepted,
    kKnown,
    kSeldomUsed,
    kElided,
    kOtherSpelling,
    kUnknown
  };

  struct LookUp {
    Listing listing;
    const dictionaries::Language* language = nullptr;  // That knows the word.
  };

  [[nodiscard]] LookUp FindListing(std::string_view word, const Stem& stem) const;
  [[nodiscard]] std::string DescribeListing(const LookUp& found, const Stem& stem) const;
  [[nodiscard]] Evidence StudyUnknown(const Stem& stem, const workspace::Vocabulary& vocabulary,
                                      Trace* trace) const;
  [[nodiscard]] bool IsProperName(const dictionaries::Suggestion& candidate) const;

  dictionaries::Languages languages_;
  dictionaries::AcceptedWords accepted_;
};

}  // namespace nearmiss::spelling

#pragma once
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/span.h"
#include "dictionaries/accepted_words.h"
#include "dictionaries/languages.h"
#include "server/spelling/lexing/region.h"
#include "server/spelling/verdict/stem.h"
#include "server/workspace/vocabulary.h"

namespace nearmiss {

// One word of a text, as WordSplitter finds it.
struct Occurrence {
  // The whole line, without its end. However long it is, only the bytes near the word are read.
  std::string_view line;
  Span span;  // Of the word, in `line`.
  Region region = Region::kProse;
  bool in_compound = false;
};

enum class Standing : unsigned char {
  kCorrect,  // Also what is not judged: too short or long, or in the script of no active language.
  kUnknownWord,
  kLikelyTypo,
};

// What a word and the counts say, wherever the word stands. The default is that of a correct word.
struct Evidence {
  // The word's standing in a line that speaks for it, and in one that speaks against it.
  Standing at_best = Standing::kCorrect;
  Standing at_worst = Standing::kCorrect;
  float log_odds = 0;  // Of a typo, before the line is read.
  // The best correction adds a space or an apostrophe, which a name cannot hold.
  bool needs_punctuation = false;

  friend bool operator==(const Evidence&, const Evidence&) = default;
};

struct Verdict {
  Standing standing = Standing::kCorrect;
  // What to report and replace, in the line. It is the word's span, but for a doubled word, where
  // it starts at the first of the two.
  Span span;
  // So surely a mistake that a clear correction may be applied unseen.
  bool is_sure = false;
};

struct Corrections {
  std::vector<std::string> suggestions;  // Best first, in the word's case.
  // If the word is a mistake, the first suggestion is almost surely what was meant.
  bool is_clear = false;
  // The first is an English name, or a term that no dictionary has.
  bool is_proper_name = false;
};

// One reason for a verdict.
struct Signal {
  std::string_view name;  // Fixed: "slip", "used-in-code".
  std::string detail;     // For people: "close to 'receive'".
  float weight = 0;       // What it adds to the log-odds of a typo.
};

// Whether the word repeats the one before it by mistake, as in `the the`. A few nanoseconds.
bool IsDoubled(const Occurrence& occurrence);

// Tells typos from words and terms. It is immutable and cheap to copy, and its answers depend on
// nothing but their arguments: callers remember the costly ones. Words are given as written. The
// vocabulary should count the text that is judged. Of its Total(), only the bit width of `count`
// matters.
class Judge {
 public:
  static constexpr std::size_t kDefaultSuggestions = 5;

  explicit Judge(Languages languages = {}, AcceptedWords accepted = {});

  // Whether Study would give the default evidence with any vocabulary. True of most words.
  [[nodiscard]] bool IsAlwaysCorrect(std::string_view word) const;

  // Whether the word, with no line around it, is right: it is listed, or it is a regular
  // derivation or a name without its capital, and no likelier as a slip.
  [[nodiscard]] bool Knows(std::string_view word, const Vocabulary& vocabulary) const;

  // Some microseconds.
  [[nodiscard]] Evidence Study(std::string_view word, const Vocabulary& vocabulary) const;

  // Under a microsecond. Finds doubled words too, whatever the evidence.
  [[nodiscard]] Verdict Decide(const Evidence& evidence, const Occurrence& occurrence) const;

  // For the text of a verdict's span: `the the` gives `the`. With `in_name`, for code and compound
  // names, each suggestion is a valid part of a name. Some tens of microseconds.
  [[nodiscard]] Corrections Correct(std::string_view text, bool in_name,
                                    const Vocabulary& vocabulary,
                                    std::size_t limit = kDefaultSuggestions) const;

  // The reasons for the verdict on an occurrence, strongest first.
  [[nodiscard]] std::vector<Signal> Explain(const Occurrence& occurrence,
                                            const Vocabulary& vocabulary) const;

 private:
  enum class Listing { kNotJudged, kKnown, kSeldomUsed, kOtherSpelling, kUnknown };

  [[nodiscard]] Listing Look(std::string_view word, const Stem& stem) const;

  Languages languages_;
  AcceptedWords accepted_;
};

}  // namespace nearmiss

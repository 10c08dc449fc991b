#pragma once
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/span.h"
#include "dictionaries/accepted_words.h"
#include "dictionaries/languages.h"
#include "server/spelling/lexing/region.h"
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

// One reason for a verdict.
struct Signal {
  std::string_view name;  // Fixed: "slip", "used-in-code".
  std::string detail;     // For people: "one swap from 'receive'".
  double weight = 0;      // What it adds to the log-odds of a typo.
};

struct Verdict {
  Standing standing = Standing::kCorrect;
  // What to report and replace, in the line. It is the word's span, but for a doubled word, where
  // it starts at the first of the two: `the the` has the suggestion `the`.
  Span span;
  // Best first, in the word's case. In code and in compound names each is a valid part of a name.
  std::vector<std::string> suggestions;
  // The first suggestion is so surely right that it may be applied unseen.
  bool is_clear = false;
  double probability = 0;  // That the word is a typo.
  std::vector<Signal> signals;
};

// Whether the word repeats the one before it by mistake, as in `the the`. A few nanoseconds.
bool IsDoubled(const Occurrence& occurrence);

// Tells typos from words and terms. A verdict depends on nothing but the occurrence and what the
// judge was made with. Making one costs next to nothing, and threads may share it. It remembers
// what it works out about each word, so make a new one when the vocabulary changes.
class Judge {
 public:
  static constexpr std::size_t kDefaultSuggestions = 5;

  // `vocabulary` must outlive the judge, and should count the text that is judged.
  Judge(Languages languages, AcceptedWords accepted, const Vocabulary& vocabulary);
  Judge(const Judge&) = delete;
  Judge& operator=(const Judge&) = delete;
  ~Judge();

  // Whether the word is correct in any line and with any vocabulary, unless it IsDoubled. Most
  // words are, so a caller can remember this and spare itself the rest.
  [[nodiscard]] bool IsAlwaysCorrect(std::string_view word) const;

  // Quick: call it for every word of a text, right or wrong.
  [[nodiscard]] Standing Classify(const Occurrence& occurrence) const;

  // The same standing, with corrections and reasons. It takes some 100 µs for a word not seen
  // before: call it for the words that are reported.
  [[nodiscard]] Verdict Explain(const Occurrence& occurrence,
                                std::size_t max_suggestions = kDefaultSuggestions) const;

 private:
  class State;

  std::unique_ptr<State> state_;
};

}  // namespace nearmiss

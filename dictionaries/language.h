#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"

namespace nearmiss::dictionaries {

// How hard to look for what was meant.
enum class Effort {
  kQuick,     // Slips of about one edit. Asked of every unknown word of a tree: take microseconds.
  kThorough,  // Whatever can be found. Asked of the words that a person gets to see.
};

// A word that may have been meant.
struct Candidate {
  // What a dictionary without frequencies says of every word.
  static constexpr float kUnknownRarity = 13;

  // In the dictionary's own case ("receive", "Paris"). It may hold a space.
  std::string word;
  // Minus the natural logarithm of its share of running text: 3 for "the", 18 for the rarest.
  float rarity = kUnknownRarity;
  // As in lexicon/phonemes.h, if it is known. It lives as long as the language.
  std::string_view pronunciation = {};
  // If the dictionary lists the mistake as a common one, the most that it costs.
  std::optional<float> max_slip = {};
};

// How a language uses one of its words. Rarities are as in Candidate.
struct WordFacts {
  float rarity = 0;
  float technical_rarity = 0;  // In the corpus of code and manuals.
  bool has_capital = false;
  bool is_term = false;  // Of programming, and in no general dictionary.
};

// Which other lists have a string that the dictionary lacks.
struct Sightings {
  std::uint8_t as_rare_word : 2 = 0;  // 3, 2 or 1 for SCOWL's levels 70, 80 and 95.
  std::uint8_t as_name : 6 = 0;       // 1 or 0.
};

// How widely the corpus's independent sources use a string. All is 0 if fewer than two do.
struct Breadth {
  static constexpr int kDoubling = 16;
  static constexpr int kAll = 255;

  std::uint8_t log_sources = 0;  // It grows by kDoubling with each doubling.
  // The shares of those that use it in prose, often, and with a capital, out of kAll.
  std::uint8_t in_prose = 0;
  std::uint8_t often = 0;
  std::uint8_t with_capital = 0;
};

// The habits of a language's spelling.
struct Orthography {
  bool needs_accents = false;      // Else `cafe` is as good as `café`.
  bool elides = false;             // A short word may be joined to any other: l'API, dell'utente.
  bool capitalises_nouns = false;  // If so, a capital does not mark a name.
};

// All that checking knows of one language. Threads may share it. A `word` comes as it was written,
// but composed (NFC), with straight apostrophes and without soft hyphens. A `key` is also folded.
// The defaults are those of a language that has nothing but a list of words.
class Language {
 public:
  virtual ~Language() = default;

  // As the user would name it: "en", "de_DE".
  [[nodiscard]] virtual std::string name() const = 0;
  // Where its words come from: "built in", or a path.
  [[nodiscard]] virtual std::string origin() const = 0;
  [[nodiscard]] virtual Orthography orthography() const = 0;

  // Code changes the case of words freely, so any case will do: "paris", "HAUS".
  [[nodiscard]] virtual bool Knows(std::string_view word) const = 0;

  // Whether a word that it does not know is right in another variety of the language, as "colour"
  // is outside America.
  [[nodiscard]] virtual bool IsOtherSpelling(std::string_view /*word*/) const { return false; }

  // Whether a word that it does not know is regularly made of words that it does: "unmappable".
  [[nodiscard]] virtual bool IsDerived(std::string_view /*word*/) const { return false; }

  // Whether a word that it does not know is an irregular one with a regular ending: "catched".
  [[nodiscard]] virtual bool IsWrongForm(std::string_view /*word*/) const { return false; }

  // Whether the letter is of a script in which the language is written.
  [[nodiscard]] virtual bool UsesScriptOf(char32_t letter) const = 0;

  // Words near one that it does not know, in any order: the caller ranks them.
  [[nodiscard]] virtual std::vector<Candidate> Candidates(std::string_view word,
                                                          Effort effort) const = 0;

  // Grammar.

  // The small words that mark running text: "the", "of", "should".
  [[nodiscard]] virtual bool IsFunctionWord(std::string_view /*key*/) const { return false; }
  // Those of other languages, which mark a text as not being in this one.
  [[nodiscard]] virtual bool IsForeignFunctionWord(std::string_view /*key*/) const { return false; }
  // Whether nobody joins the word to the next on purpose, as with "the".
  [[nodiscard]] virtual bool StandsApart(std::string_view /*key*/) const { return false; }
  // Whether two keys differ only in a prefix or an inflection: "rerender" and "render".
  [[nodiscard]] virtual bool AreFormsOfOneWord(std::string_view /*a*/,
                                               std::string_view /*b*/) const {
    return false;
  }

  // Statistics.

  // For a word of any variety of the language.
  [[nodiscard]] virtual std::optional<WordFacts> FactsOf(std::string_view /*key*/) const {
    return std::nullopt;
  }
  [[nodiscard]] virtual Sightings SightingsOf(std::string_view /*key*/) const { return {}; }
  [[nodiscard]] virtual Breadth BreadthOf(std::string_view /*key*/) const { return {}; }
  // Minus the logarithm of the chance that a newly coined term is spelt just so.
  [[nodiscard]] virtual std::optional<float> RarityAsCoinage(std::string_view /*key*/) const {
    return std::nullopt;
  }
  // Visits each word with which the key starts, shortest first.
  virtual void ForEachWordStarting(
      std::string_view /*key*/,
      absl::FunctionRef<void(std::size_t size, const WordFacts&)> /*visit*/) const {}
  // Visits the keys within one edit that are right in every variety.
  virtual void ForEachNeighbour(std::string_view /*key*/,
                                absl::FunctionRef<void(std::string_view)> /*visit*/) const {}
};

}  // namespace nearmiss::dictionaries

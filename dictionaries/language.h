#pragma once
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace nearmiss {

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

// The dictionary of one language. Threads may share it. Words come as they were written, but
// composed (NFC), with straight apostrophes and without soft hyphens.
class Language {
 public:
  virtual ~Language() = default;

  // As the user would name it: "en", "de_DE".
  [[nodiscard]] virtual std::string name() const = 0;
  // Where its words come from: "built in", or a path.
  [[nodiscard]] virtual std::string origin() const = 0;

  // Code changes the case of words freely, so any case will do: "paris", "HAUS".
  [[nodiscard]] virtual bool Knows(std::string_view word) const = 0;

  // Whether a word that it does not know is right in another variety of the language, as "colour"
  // is outside America.
  [[nodiscard]] virtual bool IsOtherSpelling(std::string_view /*word*/) const { return false; }

  // Whether a word that it does not know is regularly made of words that it does: "unmappable".
  [[nodiscard]] virtual bool IsDerived(std::string_view /*word*/) const { return false; }

  // Whether the letter is of a script in which the language is written.
  [[nodiscard]] virtual bool UsesScriptOf(char32_t letter) const = 0;

  // Words near one that it does not know, in any order: the caller ranks them.
  [[nodiscard]] virtual std::vector<Candidate> Candidates(std::string_view word,
                                                          Effort effort) const = 0;
};

}  // namespace nearmiss

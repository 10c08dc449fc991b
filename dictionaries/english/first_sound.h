#pragma once
#include <cstdint>
#include <string_view>

namespace nearmiss::dictionaries {

// How a word starts when it is spoken, which decides between `a` and `an`.
struct FirstSound {
  enum class Kind : std::uint8_t { kEither, kVowel, kConsonant };

  [[nodiscard]] bool is_vowel() const { return kind == Kind::kVowel; }
  [[nodiscard]] bool is_consonant() const { return kind == Kind::kConsonant; }

  Kind kind = Kind::kEither;  // People say `SQL` in both ways.
  bool is_sure = false;       // Else it is a guess at how an abbreviation is read.
};

// For a word of ASCII letters, as it is written.
FirstSound FirstSoundOf(std::string_view word);

}  // namespace nearmiss::dictionaries
